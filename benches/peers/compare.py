#!/usr/bin/env python3
"""Measures gridwise beside its peers and prints the tables of docs/performance.md.

A ratio is the peer's CPU time over that of gridwise, so more is better. Checking needs
`pip install ortools`, and generating needs Simon Tatham's puzzles (Debian's sgt-puzzles).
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
from typing import NamedTuple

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
VARIANT_BOARDS = [
    *["9jdb", "9jdu", "3x3xdi", "3x3xdu", "3x3k", "3x3kdu", "9adk", "9adr"],
    *["9jxda", "3x3xk", "9jk"],
]


class Order(NamedTuple):
    """What gridwise is to make, and the nearest setting of Tatham's Solo or Unequal."""

    game: str
    size: int
    level: str
    setting: str
    puzzles: int
    variant: str = ""


ORDERS = [
    Order("sudoku", 9, "hard", "3x3da", 200),
    Order("sudoku", 9, "extreme", "3x3du", 200),
    Order("sudoku", 16, "hard", "4x4da", 40),
    Order("futoshiki", 9, "hard", "9dk", 40),
    Order("futoshiki", 9, "expert", "9dx", 40),
]
VARIANT_ORDERS = [
    Order(game, 9, level, setting, 30, variant)
    for game, variant, settings in [
        ("sudoku", "jigsaw", {"medium": "9jdi", "hard": "9jda", "extreme": "9jdu"}),
        ("sudoku", "x", {"medium": "3x3xdi", "hard": "3x3xda", "extreme": "3x3xdu"}),
        ("sudoku", "killer", {"medium": "3x3kdi", "hard": "3x3kda", "extreme": "3x3kdu"}),
        ("futoshiki", "adjacent", {"medium": "9ade", "hard": "9adk", "expert": "9adx"}),
    ]
    for level, setting in settings.items()
]
PEERS = {"sudoku": "sgt-solo", "futoshiki": "sgt-unequal"}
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


def beside_cp_sat(title: str, paths: list[Path], repeats: int = 15) -> None:
    def rows() -> Iterator[list[str]]:
        ratios = []
        for path in paths:
            name = path.stem
            puzzles = run([GRIDWISE, "convert", path, "--to", "json"]).output
            theirs = run([sys.executable, HERE / "cp_sat.py"], stdin=puzzles)
            [ours] = best(repeats, check(path))
            *verdicts, solving = theirs.output.split()
            require_agreement(name, ours.output.split(), verdicts)
            spent = [theirs.cpu, float(solving), ours.cpu]
            ratios.append([theirs.cpu / ours.cpu, float(solving) / ours.cpu])
            yield [name, str(len(verdicts)), *map(milliseconds, spent), *map(times, ratios[-1])]
        means = map(statistics.geometric_mean, zip(*ratios, strict=True))
        if len(paths) > 1:
            yield ["Geometric mean", "", "", "", "", *map(times, means)]

    headings = ["Set", "Puzzles", "CP-SAT", "Of that, solving", "gridwise"]
    table(title, [*headings, "Ratio", "Ratio to solving"], rows())


def boards(corpus: Path, _scratch: Path) -> None:
    beside_cp_sat("Futoshiki and large Sudoku", [corpus / f"tatham/{name}.txt" for name in BOARDS])


def variants(corpus: Path, _scratch: Path) -> None:
    beside_cp_sat("Variants", [corpus / f"tatham-variants/{name}.txt" for name in VARIANT_BOARDS])


def hardest(_corpus: Path, _scratch: Path) -> None:
    beside_cp_sat("Hard 25×25 Sudoku", [HERE / "hard-25.txt"], repeats=3)


def beside_tatham(title: str, orders: list[Order]) -> None:
    def row(order: Order) -> list[str]:
        game, size, level, setting, count, variant = order
        peer = shutil.which(PEERS[game]) or shutil.which(PEERS[game], path="/usr/games")
        if not peer:
            raise SystemExit(f"{PEERS[game]} is not installed; Debian has it in sgt-puzzles")
        flags: Command = ["--size", size, "--difficulty", level, "--count", count, "--seed", 1]
        rule = ["--variant", variant] if variant else []
        ours = run([GRIDWISE, "generate", game, *flags, *rule, "--jobs", 1, "--to", "json"])
        theirs = run([peer, "--generate", count, f"{setting}#1"])
        if {len(ours.output.splitlines()), len(theirs.output.splitlines())} != {count}:
            raise SystemExit(f"{setting}: expected {count} puzzles from each program")
        return [
            *(f"{(variant or game).title()} {size}×{size}, {level}", f"`{setting}`", str(count)),
            *(milliseconds(theirs.cpu), milliseconds(ours.cpu), times(theirs.cpu / ours.cpu)),
        ]

    headings = ["Order", "Tatham's setting", "Puzzles", "Tatham", "gridwise", "Ratio"]
    table(title, headings, map(row, orders))


def generate(_corpus: Path, _scratch: Path) -> None:
    beside_tatham("New puzzles", ORDERS)


def new_variants(_corpus: Path, _scratch: Path) -> None:
    beside_tatham("New variants", VARIANT_ORDERS)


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
    section.__name__.replace("_", "-"): section
    for section in [lists, boards, variants, hardest, tail, generate, new_variants, stepping, cores]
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
    parser.add_argument("corpus", type=Path, help="the folder that holds the public puzzles")
    parser.add_argument("--only", nargs="+", choices=SECTIONS, help="the sections to run")
    arguments = parser.parse_args()
    for part in ["speed", "tatham", "tatham-variants"]:
        if not (arguments.corpus / part).is_dir():
            parser.error(f"{arguments.corpus} does not hold the folder {part}")
    cargo("build", "--release")
    print(f"Measured on {hardware()}.")
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.only or SECTIONS:
            SECTIONS[name](arguments.corpus, Path(scratch))


if __name__ == "__main__":
    main()
