"""Whole-process time and memory of shell commands, measured side by side."""

import statistics
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def side_by_side(commands: list[str], repeats: int) -> list[Cost]:
    """Medians. The commands take turns, so that a noisy minute hits them all."""
    rounds = [[_once(command) for command in commands] for _ in range(repeats)]
    return [
        Cost(*map(statistics.median, zip(*costs, strict=True)))
        for costs in zip(*rounds, strict=True)
    ]


def _once(command: str) -> Cost:
    with tempfile.NamedTemporaryFile("r") as report:
        # GNU time is small, so the child does not inherit this process's peak.
        timed = ["time", "-f", "%M", "-o", report.name, "bash", "-o", "pipefail", "-c", command]
        started = time.perf_counter()
        subprocess.run(timed, stdout=subprocess.DEVNULL, check=True)
        return Cost(time.perf_counter() - started, int(report.read()) * 1024 / 1e6)


def python(program: str) -> str:
    return f'{sys.executable} -c "{program}"'
