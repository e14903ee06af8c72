"""Standard error, one line at a time."""

import os
import sys
import time
from contextlib import AbstractContextManager, suppress
from typing import Any

import typer

from ..api.reporting import Answer, OnProgress, Reporter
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


class _StandardError(Reporter):
    def warn(self, message: str) -> None:
        warn(message)

    def note(self, message: str) -> None:
        if os.isatty(2):
            tell(message)

    def progress(self, total_bytes: int | None = None) -> AbstractContextManager[OnProgress]:
        from .progress import progress

        return progress(total_bytes)


REPORTER: Reporter = _StandardError()


def conclude(answer: Answer[Any], strict: bool = False, is_alert: bool = False) -> None:
    """Call this after the rows are written, since it may end the command."""
    for message in filter(None, [*answer.hints, *answer.gaps]):
        warn(message)
    # A difference that was found stands, whatever else may be missing, so its status wins.
    if is_alert:
        raise typer.Exit(DIFFERENT)
    if strict and any(answer.gaps):
        raise typer.Exit(INCOMPLETE)


def tell_outcome(summary: PlainSummary, started: float) -> None:
    if not os.isatty(2):
        return
    accuracy = "counts are exact"
    if summary.delta:
        safe = share_rounded_up(summary.delta, summary.n)
        accuracy = f"counts are within Δ = {summary.delta:,}, complete from --sigma {safe}"
    seconds = time.monotonic() - started
    tell(f"{summary.n:,} transactions, {len(summary):,} entries, {seconds:.1f} s; {accuracy}")
