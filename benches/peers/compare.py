#!/usr/bin/env python3
"""Measures gridwise beside its peers and prints the tables of docs/performance.md.

A ratio is the peer's CPU time over that of gridwise, so more is better. `boards` needs
`pip install ortools`, and `generate` needs Simon Tatham's puzzles (Debian's sgt-puzzles).
"""

import argparse
import json
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from measure import Command, best, milliseconds, run, table, times

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
GRIDWISE = TARGET / "release/gridwise"

LISTS = ["easy", "17-clue", "multiple", "top1465", "hardest-11plus", "hardest-1106"]
BOARDS = [
    *(f"unequal-{kind}" for kind in ["7dr", "9dx", "9dr", "12dk", "15dk"]),
    *(f"solo-{kind}" for kind in ["4x4da", "4x4du", "5x5di"]),
]
# The game, size and level; Tatham's program and its nearest setting; how many puzzles to make.
ORDERS = [
    ("sudoku", 9, "hard", "sgt-solo", "3x3da", 200),
    ("sudoku", 9, "extreme", "sgt-solo", "3x3du", 200),
    ("sudoku", 16, "hard", "sgt-solo", "4x4da", 40),
    ("futoshiki", 9, "hard", "sgt-unequal", "9dk", 40),
    ("futoshiki", 9, "expert", "sgt-unequal", "9dx", 40),
]
LARGEST_SIZE = 25


def cargo(*arguments: str | Path) -> None:
    subprocess.run(["cargo", "--quiet", *arguments], cwd=ROOT, check=True)


def check(puzzle: str | Path, jobs: int = 1) -> Command:
    return [GRIDWISE, "check", puzzle, "--jobs", jobs]


def require_agreement(name: str, ours: list[str], theirs: list[str]) -> None:
    if ours != theirs:
        raise SystemExit(f"{name}: gridwise and the peer give different verdicts")


def repeated(path: Path, copies: int, scratch: Path) -> Path:
    longer = scratch / path.name
    longer.write_text(path.read_text() * copies)
    return longer


def lists(corpus: Path, scratch: Path) -> None:
    manifest = HERE / "sudoku-driver/Cargo.toml"
    cargo("build", "--release", "--manifest-path", manifest, "--target-dir", TARGET / "peers")
    driver = TARGET / "peers/release/sudoku-driver"

    def row(name: str) -> list[str]:
        short = corpus / f"speed/{name}.txt"
        long = repeated(short, 20, scratch)
        ours, theirs = best(60, check(short), [driver, short])
        require_agreement(name, ours.output.split(), theirs.output.split())
        ours_long, theirs_long = best(9, check(long), [driver, long])
        count = len(ours.output.split())
        return [
            *(name, f"{count:,}", milliseconds(theirs.cpu), milliseconds(ours.cpu)),
            *(times(theirs.cpu / ours.cpu), times(theirs_long.cpu / ours_long.cpu)),
            f"{round(20 * count / ours_long.cpu, -3):,.0f}",
        ]

    headings = ["List", "Puzzles", "`sudoku`", "gridwise", "Ratio", "Ratio, 20 copies", "A second"]
    table("Lists of 9×9 Sudoku", headings, map(row, LISTS))


def boards(corpus: Path, _scratch: Path) -> None:
    def rows() -> Iterator[list[str]]:
        ratios = []
        for name in BOARDS:
            path = corpus / f"tatham/{name}.txt"
            puzzles = run([GRIDWISE, "convert", path, "--to", "json"]).output
            theirs = run([sys.executable, HERE / "cp_sat.py"], stdin=puzzles)
            [ours] = best(15, check(path))
            *verdicts, solving = theirs.output.split()
            require_agreement(name, ours.output.split(), verdicts)
            spent = [theirs.cpu, float(solving), ours.cpu]
            ratios.append([theirs.cpu / ours.cpu, float(solving) / ours.cpu])
            yield [name, str(len(verdicts)), *map(milliseconds, spent), *map(times, ratios[-1])]
        means = map(statistics.geometric_mean, zip(*ratios, strict=True))
        yield ["Geometric mean", "", "", "", "", *map(times, means)]

    headings = ["Set", "Puzzles", "CP-SAT", "Of that, solving", "gridwise"]
    table("Futoshiki and large Sudoku", [*headings, "Ratio", "Ratio to solving"], rows())


def generate(_corpus: Path, _scratch: Path) -> None:
    def row(game: str, size: int, level: str, program: str, setting: str, count: int) -> list[str]:
        peer = shutil.which(program) or shutil.which(program, path="/usr/games")
        if not peer:
            raise SystemExit(f"{program} is not installed; Debian has it in sgt-puzzles")
        order: Command = [game, "--size", size, "--difficulty", level, "--count", count]
        ours = run([GRIDWISE, "generate", *order, "--seed", 1, "--jobs", 1, "--to", "json"])
        theirs = run([peer, "--generate", count, f"{setting}#1"])
        if {len(ours.output.splitlines()), len(theirs.output.splitlines())} != {count}:
            raise SystemExit(f"{setting}: expected {count} puzzles from each program")
        return [
            *(f"{game.title()} {size}×{size}, {level}", f"`{setting}`", str(count)),
            *(milliseconds(theirs.cpu), milliseconds(ours.cpu), times(theirs.cpu / ours.cpu)),
        ]

    headings = ["Order", "Tatham's setting", "Puzzles", "Tatham", "gridwise", "Ratio"]
    table("New puzzles", headings, (row(*order) for order in ORDERS))


def stepping(_corpus: Path, _scratch: Path) -> None:
    manifest = ROOT / "Cargo.toml"
    bench = run(["cargo", "bench", "--manifest-path", manifest, "--bench", "stepping", "speed"])
    print(f"\n### The steppable backtracker\n\n```text\n{bench.output}```")


def cores(corpus: Path, scratch: Path) -> None:
    def row(name: str, copies: int) -> list[str]:
        path = repeated(corpus / f"speed/{name}.txt", copies, scratch)
        one, two = best(5, check(path, jobs=1), check(path, jobs=2))
        count = f"{len(one.output.split()):,}"
        return [name, count, *map(milliseconds, [one.wall, two.wall]), times(one.wall / two.wall)]

    headings = ["List", "Puzzles", "`--jobs 1`", "`--jobs 2`", "Speed-up"]
    copies = {"easy": 200, "17-clue": 100, "top1465": 100, "hardest-11plus": 10}
    table("Two cores, by the clock", headings, map(row, copies, copies.values()))


def empty_boards() -> Iterator[str]:
    for size in range(2, LARGEST_SIZE + 1):
        boxes = [[rows, size // rows] for rows in range(2, size) if size % rows == 0]
        for box in [None, *boxes]:
            yield json.dumps({"size": size, "box": box, "givens": [[0] * size] * size, "less": []})


def tail(corpus: Path, _scratch: Path) -> None:
    def row(name: str, puzzles: list[str]) -> list[str]:
        slowest = max(each.cpu for each in best(3, *map(check, puzzles)))
        return [name, str(len(puzzles)), milliseconds(slowest)]

    awkward = (corpus / "speed/awkward.txt").read_text().split()
    rows = [row("awkward", awkward), row("Empty, of every shape", list(empty_boards()))]
    table("Boards that stall simple solvers", ["Boards", "Number", "Slowest"], rows)


SECTIONS: dict[str, Callable[[Path, Path], None]] = {
    section.__name__: section for section in [lists, boards, tail, generate, stepping, cores]
}


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    compiler = " ".join(run(["rustc", "--version"]).output.split()[:2])
    model = next(models, platform.machine())
    return f"{model}, {os.cpu_count()} logical cores, {platform.system()}, {compiler}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds speed/ and tatham/")
    parser.add_argument("--only", nargs="+", choices=SECTIONS, help="the sections to run")
    arguments = parser.parse_args()
    if not all((arguments.corpus / part).is_dir() for part in ["speed", "tatham"]):
        parser.error(f"{arguments.corpus} does not hold the folders speed and tatham")
    cargo("build", "--release")
    print(f"Measured on {hardware()}.")
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.only or SECTIONS:
            SECTIONS[name](arguments.corpus, Path(scratch))


if __name__ == "__main__":
    main()
