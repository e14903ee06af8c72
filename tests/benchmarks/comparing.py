"""One row of docs/benchmarks.md: two commands side by side, and whether a target is met."""

import math
import os
import sys

from inputs import made
from timing import Cost, side_by_side

REPEATS = int(os.environ.get("REPEATS", "5"))
LOG_JOB = "parasol stream -k 1e5 --eps .015"


def compare(
    work: str,
    ours: str,
    other_name: str,
    other: str,
    repeats: int = REPEATS,
    *,
    time: float = math.inf,
    memory: float = math.inf,
    megabytes: float = math.inf,
) -> None:
    """`time` and `memory` are targets for the ratios, and `megabytes` for our own peak."""
    a, b = side_by_side([ours, other], repeats)
    report(work, a, other_name, b, time=time, memory=memory, megabytes=megabytes)


def report(
    work: str,
    a: Cost,
    other_name: str,
    b: Cost,
    *,
    time: float = math.inf,
    memory: float = math.inf,
    megabytes: float = math.inf,
) -> None:
    time_ratio, memory_ratio = a.seconds / b.seconds, a.megabytes / b.megabytes
    print(
        f"| {work} | {a} | {other_name} | {b} | {time_ratio:.3g} | {memory_ratio:.3g} |", flush=True
    )
    at_most(f"{work}: time ratio", time_ratio, time)
    at_most(f"{work}: memory ratio", memory_ratio, memory)
    at_most(f"{work}: megabytes", a.megabytes, megabytes)


def at_most(what: str, measured: float, target: float) -> None:
    if measured > target:
        print(f"missed: {what} is {measured:.3g}, above {target:.3g}", file=sys.stderr)


def at_least(what: str, measured: float, target: float) -> None:
    if measured < target:
        print(f"missed: {what} is {measured:.3g}, below {target:.3g}", file=sys.stderr)


def checkpoint(name: str, command: str) -> str:
    """Made anew on every run, unlike an input."""
    if os.path.exists(name):
        os.unlink(name)
    return made(name, command)
