"""Standard error, one line at a time."""

import os
import sys
import time
from contextlib import suppress

import typer

from ..quantities import share_rounded_up
from ..state.plain_summary import PlainSummary
from ..text import visible

INCOMPLETE = 3
DIFFERENT = 4


def tell(message: str) -> None:
    # After a hang-up there may be no terminal, which must not stop a save.
    with suppress(OSError):
        if sys.stderr:
            print(f"parasol: {visible(message)}", file=sys.stderr, flush=True)


def warn(message: str) -> None:
    tell(f"warning: {message}")


def warn_of_gaps(gaps: list[str | None], strict: bool) -> None:
    """Call this after the answer is written, since it may end the command."""
    for gap in filter(None, gaps):
        warn(gap)
    if strict and any(gaps):
        raise typer.Exit(INCOMPLETE)


def end_comparison(gaps: list[str | None], strict: bool, is_alert: bool) -> None:
    """A difference that was found stands, whatever else may be missing, so its status wins."""
    warn_of_gaps(gaps, strict and not is_alert)
    if is_alert:
        raise typer.Exit(DIFFERENT)


def tell_outcome(summary: PlainSummary, started: float) -> None:
    if not os.isatty(2):
        return
    accuracy = "counts are exact"
    if summary.delta:
        safe = share_rounded_up(summary.delta, summary.n)
        accuracy = f"counts are within Δ = {summary.delta:,}, complete from --sigma {safe}"
    seconds = time.monotonic() - started
    tell(f"{summary.n:,} transactions, {len(summary):,} entries, {seconds:.1f} s; {accuracy}")
