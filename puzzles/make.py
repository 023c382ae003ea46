#!/usr/bin/env python3
"""Makes the packs that are named: puzzles/make.py target/release/gridwise PACK…

A pack that has been released is not made again: its puzzles are known by their numbers.
"""

import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace

LEVELS = ["easy", "medium", "hard", "expert", "extreme"]
HEADER = "# Made by make.py, from the command above each group of puzzles.\n"

# Name, title, board, levels, and how many puzzles of each level.
PACKS = [
    ("futoshiki-4", "Futoshiki 4×4", "futoshiki --size 4", LEVELS[:4], 4),
    *[
        (f"futoshiki-{n}", f"Futoshiki {n}×{n}", f"futoshiki --size {n}", LEVELS, 4)
        for n in range(5, 10)
    ],
    ("sudoku-4", "Sudoku 4×4", "sudoku --size 4", LEVELS[:1], 8),
    ("sudoku-6", "Sudoku 6×6", "sudoku --size 6", LEVELS, 4),
    ("sudoku-9", "Sudoku 9×9", "sudoku --size 9", LEVELS, 6),
    ("sudoku-12", "Sudoku 12×12", "sudoku --size 12", LEVELS, 2),
    ("sudoku-16", "Sudoku 16×16", "sudoku --size 16", LEVELS, 2),
    ("signs-6", "Sudoku with signs 6×6", "sudoku --size 6 --signs", LEVELS, 2),
    ("signs-9", "Sudoku with signs 9×9", "sudoku --size 9 --signs", LEVELS, 2),
    ("jigsaw-9", "Jigsaw Sudoku 9×9", "sudoku --size 9 --variant jigsaw", LEVELS, 2),
    ("x-9", "X Sudoku 9×9", "sudoku --size 9 --variant x", LEVELS, 2),
    ("killer-6", "Killer Sudoku 6×6", "sudoku --size 6 --variant killer", LEVELS, 2),
    ("killer-9", "Killer Sudoku 9×9", "sudoku --size 9 --variant killer", LEVELS, 2),
    ("adjacent-7", "Adjacent Futoshiki 7×7", "futoshiki --size 7 --variant adjacent", LEVELS, 2),
]


@dataclass
class Lesson:
    """The first puzzle of `board` on which the counts of the two solvers are `telling`."""

    title: str
    board: str
    solver: str
    rival: str
    telling: Callable[[SimpleNamespace, SimpleNamespace], bool]
    note: str


LESSONS = [
    Lesson(
        "Try, fail, take back",
        "futoshiki --size 5 --difficulty easy",
        "backtrack",
        "mrv",
        lambda own, rival: 20 <= own.backtracks <= 30 and rival.backtracks == 0,
        "Each cell gets the first value that fits. When none does, the latest value is taken back: "
        "{own.backtracks} times here. MRV takes back none.",
    ),
    Lesson(
        "Backtracking thrashes",
        "sudoku --size 6 --difficulty medium",
        "backtrack",
        "mrv",
        lambda own, rival: 400 <= own.assignments <= 999 and rival.backtracks == 0,
        "An early mistake shows only rows later, so the cells between are filled again and again: "
        "{own.assignments} assignments, where MRV makes {rival.assignments}.",
    ),
    Lesson(
        "Forward checking pays",
        "futoshiki --size 5 --difficulty medium",
        "forward",
        "backtrack",
        lambda own, rival: 40 <= own.assignments <= 150 and 4 * own.assignments < rival.assignments,
        "A cell far ahead runs dry and the search turns back at once: {own.assignments} "
        "assignments, where plain backtracking makes {rival.assignments:,}.",
    ),
    Lesson(
        "MRV never backtracks",
        "sudoku --size 9 --difficulty easy --symmetry none",
        "mrv",
        "backtrack",
        lambda own, rival: own.backtracks == 0 and 500 < rival.assignments < 9000,
        "It hops to the cell with the fewest values and takes nothing back: {own.assignments} "
        "assignments, where plain backtracking makes {rival.assignments:,}.",
    ),
    Lesson(
        "Start among the signs",
        "futoshiki --size 5 --difficulty medium",
        "mrv-degree",
        "mrv",
        lambda own, rival: own.backtracks == 0 and rival.backtracks > 80,
        "Ties go to the cell with the most signs, and nothing is taken back: {own.assignments} "
        "assignments, where plain MRV makes {rival.assignments:,}.",
    ),
    Lesson(
        "Arc consistency pays",
        "futoshiki --size 6 --difficulty medium",
        "mac",
        "mrv-degree",
        lambda own, rival: own.backtracks == 0 and rival.backtracks > 150,
        "Values vanish along the signs before any is written, and nothing is taken back: "
        "{own.assignments} assignments, where MRV + degree makes {rival.assignments:,}.",
    ),
    Lesson(
        "Greed needs a correction",
        "sudoku --size 6 --difficulty expert",
        "colouring:corrections=2",
        "colouring:corrections=0",
        lambda own, rival: own.status == "solved" and rival.status == "gave-up",
        "The greedy round runs into a conflict after {rival.assignments} assignments. The next "
        "round corrects the first decision, and the board is done after {own.assignments}.",
    ),
    Lesson(
        "The frontier explodes",
        "sudoku --size 6 --difficulty medium",
        "bfs",
        "astar",
        lambda own, rival: 150 <= own.peak_frontier <= 400 and rival.peak_frontier < 12,
        "Breadth-first search keeps every state of a depth, up to {own.peak_frontier} at once. "
        "A* dives, and never holds more than {rival.peak_frontier}.",
    ),
    Lesson(
        "Deepening repeats itself",
        "futoshiki --size 4 --difficulty medium",
        "ids",
        "astar",
        lambda own, rival: 3 * rival.expanded < own.expanded < 150,
        "Each round starts again from the givens and goes twice as deep: {own.expanded} states "
        "expanded, where the one dive of A* takes {rival.expanded}.",
    ),
    Lesson(
        "Reasoning needs no guess",
        "futoshiki --size 5 --difficulty hard",
        "logic",
        "mrv",
        lambda own, rival: own.backtracks == 0 and rival.backtracks > 60,
        "Each of the {own.assignments} values is proved before it is written, as a person would. "
        "MRV guesses instead, and takes back {rival.backtracks:,}.",
    ),
]


def gridwise(command: str, text: str = "") -> str:
    ran = subprocess.run(
        [sys.argv[1], *command.split()],
        input=text,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    # Status 1 only says that a solver gave up on some puzzle.
    if ran.returncode not in (0, 1):
        sys.exit(ran.stderr)
    return ran.stdout


def tables(command: str) -> list[str]:
    """What follows each `[[puzzle]]` that the command prints."""
    return gridwise(f"{command} --to toml").split("\n[[puzzle]]\n")[1:]


def groups(board: str, levels: list[str], count: int) -> Iterator[str]:
    for seed, level in enumerate(levels, start=1):
        command = f"generate {board} --difficulty {level} --count {count} --seed {seed}"
        yield f"\n# gridwise {command}" + "".join(
            f"\n[[puzzle]]\n{table}" for table in tables(command)
        )


def taught(lesson: Lesson, seed: int) -> str:
    command = f"generate {lesson.board} --count 400 --seed {seed}"
    puzzles = gridwise(f"{command} --to json")
    runs = (
        gridwise(f"solve - --json --limit 50000 --solver {name}", puzzles)
        for name in (lesson.solver, lesson.rival)
    )
    counts = ([SimpleNamespace(**json.loads(line)) for line in run.splitlines()] for run in runs)
    telling = [pair for pair in zip(*counts, strict=True) if lesson.telling(*pair)]
    if not telling:
        sys.exit(f"no puzzle shows this: {lesson.title}")
    own, rival = telling[0]
    _, board = tables(command)[own.index - 1].split("\n", 1)
    return (
        f"\n# gridwise {command}, puzzle {own.index}\n[[puzzle]]\n"
        f'title = "{lesson.title}"\nnote = "{lesson.note.format(own=own, rival=rival)}"\n'
        f'solver = "{lesson.solver}"\nrival = "{lesson.rival}"\n{board}'
    )


def write(name: str, title: str, board: str, parts: Iterator[str]) -> None:
    if name not in sys.argv[2:]:
        return
    version, _ = gridwise(f"generate {board} --to toml").split("\n", 1)
    text = f'{version}\n{HEADER}title = "{title}"\n' + "".join(parts)
    Path(__file__).with_name(f"{name}.toml").write_text(text, encoding="utf-8")


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    for name, title, board, levels, count in PACKS:
        write(name, title, board, groups(board, levels, count))
    write(
        "teaching",
        "Solvers at work",
        "sudoku",
        (taught(lesson, seed) for seed, lesson in enumerate(LESSONS, start=11)),
    )


if __name__ == "__main__":
    main()
