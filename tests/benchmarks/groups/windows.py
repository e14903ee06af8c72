"""The log cut into 168 windows, against the same work without windows."""

import json
import os
import subprocess
from pathlib import Path

from comparing import at_most, checkpoint, compare
from inputs import made, synthetic

LINES = 1_000_000
# The log has two lines per second, so these windows hold 6,000 lines each.
WINDOW, LINES_PER_WINDOW = "--window 50m --keep 168", 6000


def windows() -> None:
    log = synthetic("log", LINES)
    windowed = f"parasol stream {WINDOW} {log}"
    plain = f"parasol stream --block {LINES_PER_WINDOW} {log}"
    compare("log in 168 windows", windowed, "--block 6000", plain, 3, time=1.5)

    state = checkpoint("windows.mp", windowed)
    facts = json.loads(subprocess.check_output(["parasol", "info", "--json", state]))
    assert facts["windows"] in (167, 168), facts
    whole = checkpoint("whole.mp", f"parasol stream {log}")
    more = made("more-log.txt", f"tail -n 1000 {log}")
    ours, other = (f"parasol stream --resume {one} {more} -o next.mp" for one in (state, whole))
    compare("resuming them with 1,000 lines", ours, "no windows", other, time=2)

    parts = _separate_checkpoints(log)
    merge = f"parasol merge {' '.join(parts)}"
    compare(
        "trend of them",
        f"parasol trend {state} 404",
        "query of one",
        f"parasol query {parts[0]}",
        time=5,
    )
    compare(
        "query of them all", f"parasol query {state}", "merging 168 files", merge, 3, time=1 / 3
    )
    most = f"parasol query {state} --last 130h"
    compare("query of 157 of them", most, "merging 168 files", merge, 3, time=1 / 3)
    size, apart = os.path.getsize(state), sum(map(os.path.getsize, parts))
    print(f"168 windows take {size / 1e6:.1f} MB, and {apart / 1e6:.1f} MB as separate files")
    at_most("the size of 168 windows", size / apart, 1 / 3)


def hourly_windows() -> None:
    log = synthetic("log", LINES)
    for work, options, target in (
        ("templates", "--templates", 1.4),
        ("combined", "--input-format combined", 2.5),
    ):
        plain = f"parasol stream {options} {log}"
        compare(
            f"log as {work}, --window 1h", f"{plain} --window 1h", "no windows", plain, time=target
        )


def _separate_checkpoints(log: str) -> list[str]:
    Path("parts").mkdir(exist_ok=True)
    each = "parasol stream -o $FILE.mp"
    subprocess.run(
        ["split", "-n", "l/168", "-d", "-a3", "--filter", each, log, "parts/"], check=True
    )
    return sorted(map(str, Path("parts").glob("*.mp")))


GROUPS = [windows, hourly_windows]
