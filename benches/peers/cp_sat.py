"""Does the work of `gridwise check` with OR-Tools CP-SAT on one worker.

Reads puzzles as `gridwise convert --to json` prints them. Prints a verdict for each, and then the
CPU seconds spent inside the solver, which leaves out starting Python and building the models.
"""

import json
import sys
import time
from collections.abc import Callable
from itertools import product
from typing import NotRequired, TypedDict

from ortools.sat.python import cp_model


class Cage(TypedDict):
    sum: int
    cells: list[list[int]]


class Puzzle(TypedDict):
    size: int
    box: list[int] | None
    givens: list[list[int]]
    less: list[list[int]]
    regions: NotRequired[list[list[int]]]
    diagonals: NotRequired[bool]
    cages: NotRequired[list[Cage]]
    adjacent: NotRequired[list[list[int]]]


Cell = tuple[int, int]


class StopAtSecond(cp_model.CpSolverSolutionCallback):
    solutions = 0

    def on_solution_callback(self) -> None:
        self.solutions += 1
        if self.solutions > 1:
            self.stop_search()


def units(puzzle: Puzzle, cells: list[Cell]) -> list[list[Cell]]:
    """Each kind of unit gives a cell a label, and cells with the same label differ."""
    kinds: list[Callable[[int, int], object]] = [lambda row, _: row, lambda _, column: column]
    if box := puzzle["box"]:
        kinds.append(lambda row, column: ((row - 1) // box[0], (column - 1) // box[1]))
    if regions := puzzle.get("regions"):
        kinds.append(lambda row, column: regions[row - 1][column - 1])
    found: dict[object, list[Cell]] = {}
    for (kind, label), cell in product(enumerate(kinds), cells):
        found.setdefault((kind, label(*cell)), []).append(cell)
    if puzzle.get("diagonals"):
        found["falling"] = [(row, column) for row, column in cells if row == column]
        found["rising"] = [cell for cell in cells if sum(cell) == puzzle["size"] + 1]
    return list(found.values())


def model_of(puzzle: Puzzle) -> cp_model.CpModel:
    model, size = cp_model.CpModel(), puzzle["size"]
    value = {
        (row, column): model.new_int_var(given or 1, given or size, "")
        for row, givens in enumerate(puzzle["givens"], start=1)
        for column, given in enumerate(givens, start=1)
    }
    for unit in units(puzzle, list(value)):
        model.add_all_different([value[cell] for cell in unit])
    for row, column, larger_row, larger_column in puzzle["less"]:
        model.add(value[row, column] < value[larger_row, larger_column])
    for cage in puzzle.get("cages", []):
        members = [value[row, column] for row, column in cage["cells"]]
        model.add_all_different(members)
        model.add(sum(members) == cage["sum"])
    if "adjacent" in puzzle:
        bars = {frozenset([(a, b), (c, d)]) for a, b, c, d in puzzle["adjacent"]}
        by_one = cp_model.Domain.from_values([-1, 1])
        for (row, column), own in value.items():
            for other in filter(value.__contains__, [(row, column + 1), (row + 1, column)]):
                has_bar = frozenset([(row, column), other]) in bars
                allowed = by_one if has_bar else by_one.complement()
                model.add_linear_expression_in_domain(own - value[other], allowed)
    return model


def verdict(model: cp_model.CpModel) -> str:
    solver, counter = cp_model.CpSolver(), StopAtSecond()
    solver.parameters.num_workers = 1
    solver.parameters.enumerate_all_solutions = True
    # Its linear relaxation is of no help on these boards.
    solver.parameters.linearization_level = 0
    solver.solve(model, counter)
    return ["none", "unique", "multiple"][min(counter.solutions, 2)]


def main() -> None:
    models = [model_of(json.loads(line)) for line in sys.stdin]
    started = time.process_time()
    verdicts = [verdict(model) for model in models]
    print(*verdicts, time.process_time() - started, sep="\n")


if __name__ == "__main__":
    main()
