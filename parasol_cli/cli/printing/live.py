"""Redraws a table in place while its input is being mined."""

import os
import signal
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

from ...errors import ParasolError
from ...files.chunks import Chunks, Stopped
from ...pipeline.save_schedule import Schedule
from ...pipeline.single_pass import Plan, Run
from ...readers.problems import Warn
from ...state.plain_summary import PlainSummary
from ..messages import warn
from ..signals import StopSignals
from ..views.view import View
from .output import write_text
from .table import Layout, Row

MakeTable = Callable[[PlainSummary], tuple[Iterable[Any], View[Any]]]

# Each redraw ends a block, and small blocks cost accuracy.
_SECONDS_BETWEEN_REDRAWS = 1.0
# On the alternate screen, a resized terminal leaves no remains of earlier tables behind.
_ENTER_SCREEN, _LEAVE_SCREEN = "\x1b[?1049h", "\x1b[?1049l"
_TO_TOP, _CLEAR_LINE, _CLEAR_BELOW = "\x1b[H", "\x1b[2K", "\x1b[J"
_FOOTER = "Waiting for more lines. Ctrl-C stops."


def mine_live(plan: Plan, make_table: MakeTable | None) -> tuple[PlainSummary, int | None]:
    """Mine until the input ends or a signal comes. Return the summary, and that signal if any.

    Nothing is drawn without `make_table`, or where the cursor cannot be moved.
    """
    if not make_table or not os.isatty(1) or os.environ.get("TERM") == "dumb":
        return _until_stopped(plan, warn, Schedule(), None)
    schedule = Schedule(_SECONDS_BETWEEN_REDRAWS)
    signal.signal(signal.SIGWINCH, lambda *_: setattr(schedule, "is_requested", True))
    with _alternate_screen() as warn_later:
        return _until_stopped(plan, warn_later, schedule, lambda one: _draw(*make_table(one)))


def _until_stopped(
    plan: Plan, warn: Warn, schedule: Schedule, draw: Callable[[PlainSummary], None] | None
) -> tuple[PlainSummary, int | None]:
    def stoppable(content: Chunks) -> Chunks:
        # This pipe was opened before the run, which therefore cannot end it.
        for chunk in content:
            yield chunk
            if signals.received:
                raise Stopped

    run = Run(replace(plan, content=plan.content and stoppable(plan.content)), warn, schedule)
    signals = StopSignals(run.stop, on_slow_ctrl_c=lambda: None)
    summary = run.mine(save=draw)
    run.report_problems()
    return summary, signals.received


@contextmanager
def _alternate_screen() -> Iterator[Warn]:
    """Yields a way to warn that waits until the warning can stay on the screen."""
    warnings: list[str] = []
    write_text(f"{_ENTER_SCREEN}{_TO_TOP}{_CLEAR_BELOW}{_FOOTER}")
    try:
        yield warnings.append
    finally:
        with suppress(ParasolError):  # The terminal may have hung up.
            write_text(_LEAVE_SCREEN)
        for warning in warnings:
            warn(warning)


def _draw(results: Iterable[Any], view: View[Any]) -> None:
    layout = Layout()
    rows = [Row(view.cells(result), view.detail(result)) for result in results]
    lines = layout.notes(view.notes_above())
    lines += layout.table(view.headings, rows, has_text=True) if rows else []
    below = layout.notes([*view.notes_below(), _FOOTER])
    if len(lines) + len(below) > layout.height:
        below = layout.notes(["(more rows than fit here)"]) + below
        lines = lines[: max(0, layout.height - len(below))]
    shown = "\n".join(_CLEAR_LINE + line for line in (lines + below)[: layout.height])
    write_text(_TO_TOP + shown + _CLEAR_BELOW)
