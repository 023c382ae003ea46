"""Times whole processes, and lays the results out as Markdown."""

import resource
import subprocess
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | int | Path]


@dataclass(frozen=True)
class Run:
    """What a process cost, in seconds, and what it printed."""

    cpu: float
    wall: float
    output: str


def run(command: Command, stdin: str | None = None) -> Run:
    """Runs a command. Status 1 is an answer, such as `multiple`; anything above is a failure."""
    words = [str(word) for word in command]
    before, started = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    done = subprocess.run(words, input=stdin, capture_output=True, text=True, check=False)
    wall, after = time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode not in (0, 1) or not done.stdout:
        raise SystemExit(f"{' '.join(words)} ended with status {done.returncode}:\n{done.stderr}")
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return Run(cpu, wall, done.stdout)


def best(repeats: int, *commands: Command) -> list[Run]:
    """The least times of each command. They take turns, so that a busy spell hits them alike."""
    rounds = [[run(command) for command in commands] for _ in range(repeats)]
    return [
        Run(min(each.cpu for each in runs), min(each.wall for each in runs), runs[0].output)
        for runs in zip(*rounds, strict=True)
    ]


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:,.{1 if seconds < 0.1 else 0}f} ms"


def times(ratio: float) -> str:
    return f"{ratio:.{1 if ratio < 20 else 0}f}×"


def table(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Prints each row as soon as it is measured."""
    print(f"\n### {title}\n")
    print(f"| {' | '.join(headings)} |")
    print("|---|" + "--:|" * (len(headings) - 1))
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
