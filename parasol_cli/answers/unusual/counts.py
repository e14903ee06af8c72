"""The count of every subject in every window."""

from collections.abc import Collection
from functools import cache, lru_cache
from itertools import compress
from typing import NamedTuple

from ...state.plain_summary import PlainSummary, summary_of
from ...state.state import State
from ...state.template_items import token_of
from ...state.windows.item_counts import single_items
from ...state.windows.packing import Packed, unpacked
from ..pattern import FoundPattern
from .precedent import FEWEST_LINES
from .timeline import Timeline

# A template's id, or an item.
Single = str | bytes
Items = tuple[bytes, ...]
Subject = Single | Items

# An error or an absence that began more than this many windows before the period is old news.
RECENT_WINDOWS = 3
# Windows stay unpacked for a second look, up to this many bytes as they are stored.
_BYTES_AT_HAND = 1 << 20


class Series(NamedTuple):
    """The bounds on one count at each place."""

    lowers: list[int]
    uppers: list[int]


class Column(NamedTuple):
    """The bounds on all counts at one place. An item that it lacks has at most `error`."""

    lowers: dict[Single, int]
    uppers: dict[Single, int]
    error: int


class Counts:
    def __init__(self, summary: PlainSummary, timeline: Timeline, judged: range) -> None:
        """Only what occurs in or just before the `judged` places can be asked for."""
        self.total, self.timeline = summary, timeline
        largest = max(len(window.summary.data) for window in timeline.stored)
        self.summary_at = lru_cache(2 + _BYTES_AT_HAND // (largest + 1))(self._summary_at)
        self.series = cache(self._series)
        self._messages = None
        self.templates: dict[str, FoundPattern] = {}
        if summary.settings.has_tokens:
            from .messages import Messages

            self._messages = Messages(summary, map(self.summary_at, judged))
            self.templates = self._messages.templates
        # A template's words count alone only where its message may have been dropped.
        self._counts_tokens = not summary.settings.has_tokens or any(map(self.delta_at, judged))
        self.columns = self._columns(judged)
        self._is_exact = all(one.uppers is one.lowers and not one.error for one in self.columns)

    def delta_at(self, place: int) -> int:
        window = self.timeline.at(place)
        return window.summary.delta if window else 0

    def bounds_at(self, items: Items, place: int) -> tuple[int, int]:
        """The counts of its single items can be the closer bound, and spare the look-up."""
        column = self.columns[place]
        if not (most := min(column.uppers.get(item, column.error) for item in items)):
            return 0, 0
        lower, upper = self.summary_at(place).bounds(items)
        return lower, min(upper, most)

    def of_itemsets(self, itemsets: Collection[Items], stop: int) -> dict[Items, Series]:
        """Up to the place `stop`, in one pass over the windows."""
        series = {items: Series([], []) for items in itemsets}
        for place in range(stop):
            for items, (lowers, uppers) in series.items():
                lower, upper = self.bounds_at(items, place)
                lowers.append(lower)
                uppers.append(upper)
        return series

    def _series(self, subject: Single) -> Series:
        lowers = [column.lowers.get(subject, 0) for column in self.columns]
        if self._is_exact:
            return Series(lowers, lowers)
        is_item = isinstance(subject, bytes)
        return Series(
            lowers, [one.uppers.get(subject, one.error * is_item) for one in self.columns]
        )

    def _summary_at(self, place: int, with_order: bool = False) -> PlainSummary:
        window, total = self.timeline.at(place), self.total
        stored = window.summary if window else Packed()
        counts = unpacked(stored, total.k, total.eps, with_order=with_order)
        return summary_of(State(counts, total.settings, ()))

    def _columns(self, judged: range) -> list[Column]:
        """Read newest first, so that an old window's thousands of ids need not be kept."""
        filled = [place for place in range(judged.start) if self.timeline.sizes[place]]
        recent = min(filled[-RECENT_WINDOWS:], default=0)
        columns = [self._column(place, None) for place in range(judged.stop)[recent:][::-1]]
        wanted = {subject for column in columns for subject in column.lowers}
        columns += (self._column(place, wanted) for place in reversed(range(recent)))
        return columns[::-1]

    def _column(self, place: int, wanted: set[Single] | None) -> Column:
        """With `wanted`, the other subjects are kept only if they could be a surprise."""
        if not (window := self.timeline.at(place)):
            return Column({}, {}, 0)
        items = single_items(window) if window.item_counts else self.summary_at(place)
        names, (lowers, uppers) = items.entries.names(), items.entries.item_bounds()
        subjects: list[Single] = [*names]
        is_kept = [self._counts_tokens or not is_token(name) for name in names]
        if self._messages:
            for id_, lower, upper in self._messages.counts_in(self.summary_at(place), items):
                subjects.append(id_)
                lowers.append(lower)
                uppers.append(upper)
                is_kept.append(True)
        rows = compress(zip(subjects, lowers, strict=True), is_kept)
        kept = {one: n for one, n in rows if wanted is None or n >= FEWEST_LINES or one in wanted}
        if uppers == lowers:
            return Column(kept, kept, items.delta)
        highest = zip(subjects, uppers, strict=True)
        return Column(kept, {one: n for one, n in highest if one in kept}, items.delta)


@lru_cache(1 << 16)
def is_token(item: bytes) -> bool:
    return bool(token_of(item))
