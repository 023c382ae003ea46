"""Does the work of `gridwise check` with OR-Tools CP-SAT on one worker.

Reads puzzles as `gridwise convert --to json` prints them. Prints a verdict for each, and then the
CPU seconds spent inside the solver, which leaves out starting Python and building the models.
"""

import json
import sys
import time
from itertools import product
from typing import TypedDict

from ortools.sat.python import cp_model


class Puzzle(TypedDict):
    size: int
    box: list[int] | None
    givens: list[list[int]]
    less: list[list[int]]


class StopAtSecond(cp_model.CpSolverSolutionCallback):
    solutions = 0

    def on_solution_callback(self) -> None:
        self.solutions += 1
        if self.solutions > 1:
            self.stop_search()


def model_of(puzzle: Puzzle) -> cp_model.CpModel:
    model, size = cp_model.CpModel(), puzzle["size"]
    rows = [
        [model.new_int_var(given or 1, given or size, "") for given in row]
        for row in puzzle["givens"]
    ]
    for line in [*rows, *zip(*rows, strict=True)]:
        model.add_all_different(line)
    if puzzle["box"]:
        high, wide = puzzle["box"]
        for top, left in product(range(0, size, high), range(0, size, wide)):
            band = rows[top : top + high]
            model.add_all_different([cell for row in band for cell in row[left : left + wide]])
    for row, column, larger_row, larger_column in puzzle["less"]:
        model.add(rows[row - 1][column - 1] < rows[larger_row - 1][larger_column - 1])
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
