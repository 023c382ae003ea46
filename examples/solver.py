"""A solver for `gridwise watch --program`: backtracking on the cell with the fewest values."""

import json

puzzle = json.loads(input())
size, grid = puzzle["size"], puzzle["givens"]
high, wide = puzzle["box"] or (1, 1)
cells = [(r, c) for r in range(size) for c in range(size)]


def say(step: str, r: int, c: int, **fields: object) -> None:
    print(json.dumps({"step": step, "cell": [r + 1, c + 1], **fields}))


def legal(r: int, c: int) -> list[int]:
    box = [grid[i][j] for i, j in cells if (i // high, j // wide) == (r // high, c // wide)]
    used = {*grid[r], *(row[c] for row in grid), *box}
    above = [grid[i - 1][j - 1] for a, b, i, j in puzzle["less"] if (a, b) == (r + 1, c + 1)]
    below = [grid[a - 1][b - 1] for a, b, i, j in puzzle["less"] if (i, j) == (r + 1, c + 1)]
    low, top = max([0, *below]), min([size + 1, *filter(None, above)])
    return [value for value in range(low + 1, top) if value not in used]


def search() -> bool:
    empty = [(r, c) for r, c in cells if not grid[r][c]]
    if not empty:
        return True
    r, c = min(empty, key=lambda cell: len(legal(*cell)))
    values = legal(r, c)
    say("choose" if values else "dead-end", r, c, values=values)
    for value in values:
        grid[r][c] = value
        say("assign", r, c, value=value)
        if search():
            return True
        grid[r][c] = 0
        say("undo", r, c)
    return False


if not search():
    print(json.dumps({"status": "unsolvable"}))
