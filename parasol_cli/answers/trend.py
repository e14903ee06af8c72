"""How often something was counted in each window."""

from collections.abc import Iterator
from typing import NamedTuple

from ..state.plain_summary import PlainSummary, summary_of
from ..state.state import State
from ..state.windows.packing import unpacked
from ..state.windows.windows import Window


class Point(NamedTuple):
    start: int
    n: int
    lower: int
    upper: int


def each_window(summary: PlainSummary) -> Iterator[tuple[Window, PlainSummary]]:
    """Their counts alone, oldest first, and only one of them in memory at a time."""
    for window in summary.windows.kept if summary.windows else ():
        counts = unpacked(window.summary, summary.k, summary.eps, with_order=False)
        yield window, summary_of(State(counts, summary.settings, ()))
