"""The rows of `trend`."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from ...answers.trend import Point
from ...state.plain_summary import PlainSummary
from ...state.windows.windows import Windows
from .notation import as_range, share_range
from .view import Bar, Cell, View

_BAR_WIDTH = 24


class TrendView(View[Point]):
    csv_header = ("start", "n", "lower", "upper")

    def __init__(
        self, summary: PlainSummary, windows: Windows, subject: str, points: Sequence[Point]
    ) -> None:
        super().__init__(summary)
        self._windows, self._subject = windows, subject
        self.headings = (
            "start (UTC)" if windows.unit == "seconds" else "from",
            "n",
            "count",
            "share",
            "",
            "",
        )
        self._highest = max((point.upper for point in points), default=0) or 1
        self._empty_after = {
            a.start: (b.start - a.start) // windows.size - 1 for a, b in pairwise(points)
        }

    def tsv(self, result: Point) -> bytes:
        return b"%b\t%d\t%d\t%d" % (self._windows.name_of(result.start).encode(), *result[1:])

    def spmf(self, result: Point) -> bytes:
        return b"%b #SUP: %d" % (self._windows.name_of(result.start).encode(), result.upper)

    def json(self, result: Point) -> dict[str, Any]:
        start = self._windows.name_of(result.start)
        return result._asdict() | {"start": int(start) if start.isdigit() else start}

    def cells(self, result: Point) -> list[Cell]:
        start, n, lower, upper = result
        return [
            self._windows.short_name_of(start),
            f"{n:,}",
            as_range(f"{lower:,}", f"{upper:,}"),
            share_range(lower, upper, n),
            Bar(lower / self._highest, upper / self._highest, _BAR_WIDTH),
            "",
        ]

    def detail(self, result: Point) -> str:
        empty = self._empty_after.get(result.start)
        return f"({empty:,} window{'s' if empty > 1 else ''} with no lines)" if empty else ""

    def notes_above(self) -> Sequence[str]:
        return [self._subject]
