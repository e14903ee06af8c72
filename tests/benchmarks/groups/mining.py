"""The weeping tree, diff, and mining without options.

RELEASED names the `parasol` command of the released build. Without it, the rows that compare with
that build are skipped.
"""

import os
import sys

from comparing import LOG_JOB, REPEATS, checkpoint, compare
from groups.streams import HARD_STREAMS
from inputs import real, synthetic

# How much slower than the released build a run may seem through noise alone.
NOISE = 1.1


def _against_released(work: str, arguments: str, repeats: int, time: float) -> None:
    if released := os.environ.get("RELEASED"):
        theirs = f"env -u PYTHONPATH {released} {arguments}"
        compare(work, f"parasol {arguments}", "the released build", theirs, repeats, time=time)
    else:
        print(f"skipped: {work}; set RELEASED to the released parasol", file=sys.stderr)


def tree() -> None:
    for name in ("chess", "earthquake"):
        arguments = f"stream -k 12000 --block 1 {real(name)}"
        _against_released(f"{name}, --block 1", arguments, 1, time=NOISE)
    many, few = (f"parasol stream --block 1 {synthetic('unique', n)}" for n in (1_000_000, 200_000))
    compare("unique, --block 1", many, "a fifth of the lines", few, 3, memory=1.2)


def diff() -> None:
    halves = [
        checkpoint(f"{end}.mp", f"{end} -n {lines} {real('connect')} | parasol stream -k 1e5")
        for end, lines in (("head", 33_778), ("tail", 33_779))
    ]
    both = " && ".join(f"parasol query {half}" for half in halves)
    ours = f"parasol diff {' '.join(halves)}"
    compare("diff of connect's halves", ours, "a full query of both", both, time=3)


def no_options() -> None:
    log = synthetic("log", 1_000_000)
    ours = f"parasol stream {log}"
    compare("log, no options", ours, "-k 1e5 --eps .015", f"{LOG_JOB} {log}", time=1.7)


def search() -> None:
    streams = [(name, real(name), "-k 12000") for name in ("retail", "connect")]
    streams += [(kind, synthetic(kind, lines), options) for kind, lines, _, options in HARD_STREAMS]
    streams.append(("log", synthetic("log", 1_000_000), "-k 1e5 --eps .015"))
    small = (
        checkpoint("small.mp", f"env -u PYTHONPATH $RELEASED stream -k 100 {real('chess')}")
        if "RELEASED" in os.environ
        else ""
    )
    _against_released("a small query", f"query {small}", 8 * REPEATS, time=NOISE)
    _against_released("a small stream", f"stream -k 100 {real('chess')}", 8 * REPEATS, time=NOISE)
    for name, path, options in reversed(streams):
        _against_released(f"{name}, {options}", f"stream {options} {path}", REPEATS, time=NOISE)


GROUPS = [tree, diff, no_options, search]
