"""`trend`: one count, window by window."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime, timezone
from functools import partial
from typing import NamedTuple

from ..answers.kinds import kind_of
from ..answers.trend import Point, each_window
from ..answers.typed_items import unkept_fields
from ..errors import UsageError
from ..state.plain_summary import PlainSummary
from ..state.windows.windows import Windows
from ..text import as_text
from .options.period import Period
from .reporting import Answer, Reporter

Bounds = Callable[[PlainSummary], tuple[int, int]]


class Trend(NamedTuple):
    # What was counted, for people.
    subject: str
    windows: Windows
    answer: Answer[Point]


class TrendRow(NamedTuple):
    # In UTC; or for windows of so many transactions, the number of the first.
    start: datetime | int
    n: int
    lower: int
    upper: int

    @classmethod
    def of(cls, point: Point, windows: Windows) -> "TrendRow":
        is_timed = windows.unit == "seconds"
        start = datetime.fromtimestamp(point.start, timezone.utc) if is_timed else point.start + 1
        return cls(start, *point[1:])


def trend(
    summary: PlainSummary,
    name: str,
    typed: Sequence[bytes],
    id_: str | None,
    period: Period,
    reporter: Reporter,
) -> Trend:
    if typed and id_:
        raise UsageError("name items or pass --id, not both")
    windows = period.windows(summary, name, reporter)
    subject, bounds_in = _of_pattern(summary, id_, name) if id_ else _of_items(summary, typed)
    points = []
    for window, part in each_window(replace(summary, windows=windows)):
        lower, upper = bounds_in(part)
        points.append(Point(window.start, part.n, lower, min(upper, part.n)))
    return Trend(subject, windows, Answer(points, list(unkept_fields(summary, typed))))


def _of_items(summary: PlainSummary, typed: Sequence[bytes]) -> tuple[str, Bounds]:
    items = list(map(kind_of(summary).folded, typed))
    subject = " ".join(map(as_text, items)) or "all transactions"
    return subject, lambda window: kind_of(window).bounds_of(items)


def _of_pattern(summary: PlainSummary, id_: str, name: str) -> tuple[str, Bounds]:
    known = kind_of(summary).catalogue([id_])
    for pattern in known.patterns:
        if pattern.id == id_:
            return pattern.text, partial(known.bounds_in, [id_])
    raise UsageError(f"{name}: no pattern has the id '{id_}'; 'parasol patterns' lists them")
