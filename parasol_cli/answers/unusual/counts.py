"""The count of every subject in every window."""

from collections.abc import Collection, Iterable
from functools import cache, lru_cache, partial
from typing import NamedTuple

from ...state.merge_tree import reduce_balanced
from ...state.plain_summary import PlainSummary, summary_of
from ...state.state import State
from ...state.summary_data import merged
from ...state.template_items import token_of
from ...state.windows.item_counts import single_items
from ...state.windows.packing import Packed, unpacked
from ..pattern import Pattern
from .precedent import FEWEST_LINES
from .timeline import Timeline

# A template's id, or an item.
Single = str | bytes
Items = tuple[bytes, ...]
Subject = Single | Items

# What has been gone for this many windows before the period is no longer news.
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
        self._catalogue = None
        self.templates: dict[str, Pattern] = {}
        if summary.settings.has_tokens:
            from ..templates import Templates

            self._catalogue = Templates(self._with_rare_messages(judged))
            self.templates = {pattern.id: pattern for pattern in self._catalogue.patterns}
        # A template's words count alone only where its message may have been dropped.
        self._counts_tokens = not summary.settings.has_tokens or any(map(self.delta_at, judged))
        self.columns = self._columns(judged)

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
        is_item = isinstance(subject, bytes)
        return Series(
            [column.lowers.get(subject, 0) for column in self.columns],
            [
                column.uppers.get(subject, (is_item and column.error) or 0)
                for column in self.columns
            ],
        )

    def _summary_at(self, place: int, with_order: bool = False) -> PlainSummary:
        window, total = self.timeline.at(place), self.total
        stored = window.summary if window else Packed()
        counts = unpacked(stored, total.k, total.eps, with_order=with_order)
        return summary_of(State(counts, total.settings, ()))

    def _with_rare_messages(self, judged: range) -> PlainSummary:
        """The summary of a week may have dropped a message that one of its hours still has."""
        total = self.total
        if total.delta < FEWEST_LINES:
            return total
        merge = partial(merged, k=4 * total.k, eps=0)
        both = merge(total, reduce_balanced(map(self.summary_at, judged or [0]), merge))
        return summary_of(State(both, total.settings, ()))

    def _columns(self, judged: range) -> list[Column]:
        """Read newest first, so that an old window's thousands of ids need not be kept."""
        columns = []
        wanted: set[Single] = set()
        filled = [place for place in range(judged.start) if self.timeline.sizes[place]]
        recent = min(filled[-RECENT_WINDOWS:], default=0)
        for place in reversed(range(judged.stop)):
            rows = self._rows_at(place)
            if place >= recent:
                kept = list(rows)
                wanted.update(row[0] for row in kept)
            else:
                kept = [row for row in rows if row[1] >= FEWEST_LINES or row[0] in wanted]
            lowers = {subject: lower for subject, lower, _ in kept}
            uppers = {subject: upper for subject, _, upper in kept}
            window = self.timeline.at(place)
            error = (window.item_counts or window.summary).delta if window else 0
            columns.append(Column(lowers, lowers if uppers == lowers else uppers, error))
        return columns[::-1]

    def _rows_at(self, place: int) -> Iterable[tuple[Single, int, int]]:
        if not (window := self.timeline.at(place)):
            return ()
        entries = (single_items(window) if window.item_counts else self.summary_at(place)).entries
        items = zip(entries.names(), *entries.item_bounds(), strict=True)
        if not self._catalogue:
            return items
        templates = self._catalogue.counts_in(self.summary_at(place))
        return [
            *(row for row in items if self._counts_tokens or not is_token(row[0])),
            *((id_, *bounds) for id_, bounds in templates.items() if id_ in self.templates),
        ]


@lru_cache(1 << 16)
def is_token(item: bytes) -> bool:
    return bool(token_of(item))
