"""The rows of `explain --unusual`, and those of its --replay."""

import math
import os
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from ...answers.unusual import Alert
from ...api.unusual import Alerts
from ...text import item_bytes, visible
from .history import sparkline
from .notation import as_range, spaced, tabbed, texts
from .view import View

# So that a row's numbers fit in 80 columns.
_TREND_WINDOWS = 16
_THRESHOLDS_TO_TRY = (1, 2, 5, 20)


class AlertView(View[Alert]):
    headings: tuple[str, ...] = ("change", "now", "usual", "highest", "began", "trend", "pattern")
    csv_header = Alert._fields[:-2]

    def __init__(self, found: Alerts) -> None:
        super().__init__(found.summary)
        self._found, self._windows = found, found.windows
        self._rows: list[Alert] = []

    def tsv(self, result: Alert) -> bytes:
        numbers = (result.lower, result.upper, result.usual_upper, result.highest_upper)
        cells = (result.period, result.change, _score(result), *numbers, result.began, result.more)
        return "\t".join(map(str, cells)).encode() + b"\t" + tabbed([item_bytes(result.text)])

    def spmf(self, result: Alert) -> bytes:
        return spaced(result.items) + b" #SUP: %d #OLD: %d" % (result.upper, result.highest_upper)

    def json(self, result: Alert) -> dict[str, Any]:
        return result._asdict() | {"items": texts(result.items)}

    def cells(self, result: Alert) -> list[str]:
        self._rows.append(result)
        return [
            result.change,
            _count(result.lower, result.upper),
            _count(result.usual_lower, result.usual_upper),
            _count(result.highest_lower, result.highest_upper),
            self._short(result.began),
            sparkline(result.trend[-_TREND_WINDOWS:]),
            _text(result),
        ]

    def detail(self, result: Alert) -> str:
        remarks = []
        if result.windows < len(self._found.judged) and result.change != "silence":
            remarks.append(
                f"counted in {self._windows.length(result.windows * self._windows.size)}"
            )
        return self._remarks(result, remarks)

    def notes_below(self) -> Sequence[str]:
        """A quiet hour prints nothing into a pipe, so that cron sends no mail."""
        judged, history = self._found.judged, self._found.history
        if not history:
            return ["Nothing was judged."] if os.isatty(1) else []
        past = f"the {history:,} windows of {self._windows.length(self._windows.size)} before"
        if self._rows:
            now = f"The period is {self._extent()}" if judged else "Times are in UTC"
            return [f"{now}; usual and highest are of {past}."]
        if not os.isatty(1):
            return []
        if not judged:
            return [f"The period has no lines, which is nothing unusual after {past}."]
        return [f"Nothing is unusual in {self._extent()}, against {past}."]

    def _extent(self) -> str:
        judged, name = self._found.judged, self._windows.short_name_of
        if self._windows.unit == "transactions":
            return f"transactions {name(judged[0])} on"
        start, end = name(judged[0]), name(judged[-1] + judged.step)
        day = start.partition(" ")[0] + " "
        return f"{start} to {end.removeprefix(day)} UTC"

    def _short(self, time: str) -> str:
        """2026-03-01T09:00:00Z is 03-01 09:00, or whatever tells its windows apart."""
        size = self._windows.size
        if time.isdigit():
            return f"{int(time):,}"
        if size % 86_400 == 0:
            return time[:10]
        return time[5 : 19 if size % 60 else 16].replace("T", " ")

    def _remarks(self, result: Alert, remarks: list[str]) -> str:
        if result.more:
            remarks.append(f"and {result.more:,} more like these, which --top lists")
        return f"({'; '.join(remarks)})" if remarks else ""


class ReplayView(AlertView):
    headings = ("window", "score", "change", "count", "highest", "pattern")

    def cells(self, result: Alert) -> list[str]:
        is_first = not self._rows or self._rows[-1].period != result.period
        self._rows.append(result)
        return [
            self._short(result.period) * is_first,
            _score(result),
            result.change,
            _count(result.lower, result.upper),
            _count(result.highest_lower, result.highest_upper),
            _text(result),
        ]

    def detail(self, result: Alert) -> str:
        if result.change == "silence" and result.more:
            return f"(and in {result.more:,} more window{'s' * (result.more > 1)})"
        return self._remarks(result, [])

    def notes_below(self) -> Sequence[str]:
        judged, rows = self._found.judged, list(self._found.answer.rows)
        if not judged:
            return super().notes_below()

        def fired(score: float) -> int:
            return len({row.period for row in rows if row.score >= score})

        note = f"{fired(0):,} of {len(judged):,} windows would have fired, from {self._extent()}."
        lowest = min((row.score for row in rows), default=math.inf)
        # Each threshold that would make a difference.
        lowest_for = {fired(one): one for one in reversed(_THRESHOLDS_TO_TRY) if one > lowest}
        stricter = [f"{count:,} at {one}" for count, one in reversed(lowest_for.items())]
        return (
            [note, f"With --min-score it would be {', '.join(stricter)}."] if stricter else [note]
        )


def each_silence_once(rows: Iterable[Alert]) -> Iterable[Alert]:
    """A silence fires in every window that it lasts, which one row of a replay can say."""
    for _, same in groupby(rows, lambda row: row.began if row.change == "silence" else row):
        first, *rest = same
        yield first._replace(more=len(rest)) if rest else first


def _text(alert: Alert) -> str:
    is_serious = alert.level in ("warning", "error", "fatal")
    return f"{alert.level}: " * is_serious + visible(alert.text)


def _count(lower: int, upper: int) -> str:
    return as_range(f"{lower:,}", f"{upper:,}")


def _score(alert: Alert) -> str:
    """Rounded down, so that this as --min-score keeps the row."""
    return f"{math.floor(alert.score * 10) / 10:.1f}"
