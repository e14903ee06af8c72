"""Restores every frequent itemset from the entries that cover them."""

import heapq
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, count
from typing import NamedTuple

from ..quantities import MAX_COUNT
from ..state.plain_summary import Itemset, PlainSummary
from .selection import Selection, maximal_among

# With more candidates than this, it is quicker to ask the index which of them can matter.
_MANY_CANDIDATES = 64


class _Extension(NamedTuple):
    item: bytes
    lower: int
    upper: int


class _Siblings(NamedTuple):
    """The frequent extensions of one itemset, highest upper bound first."""

    parent: tuple[bytes, ...]
    extensions: list[_Extension]
    places: dict[bytes, int]


def all_frequent(
    summary: PlainSummary, selection: Selection, best_first: bool
) -> Iterator[Itemset]:
    """Each selected subset of an entry, once. `top` is left to the caller.

    Unless `best_first` asks for the highest upper bound first, memory does not grow with output.
    """
    if selection.maximal:
        largest = list(replace(selection, max_size=MAX_COUNT).trimmed_entries(summary))
        if all(len(itemset.items) <= selection.max_size for itemset in largest):
            return maximal_among(largest)
    itemsets = _selected(summary, selection, best_first)
    return maximal_among(itemsets) if selection.maximal else itemsets


def _selected(summary: PlainSummary, selection: Selection, best_first: bool) -> Iterator[Itemset]:
    """Walks once for each spelling of a word, and leaves out what an earlier walk has had."""
    if not selection.with_one_of:
        itemsets = _Walk(summary, selection).itemsets(best_first)
        if selection.without_phrases:
            return (one for one in itemsets if selection.allows(one.items))
        return itemsets
    ways, rest = selection.with_one_of[0], replace(selection, with_one_of=selection.with_one_of[1:])
    walks = [
        _selected(summary, rest.narrowed([[way]], [ways[:place]]), best_first)
        for place, way in enumerate(ways)
        if summary.bounds([*way, *selection.with_items])[0]
    ]
    return heapq.merge(*walks, key=lambda one: -one.upper) if best_first else chain(*walks)


class _Walk:
    """An itemset is extended only by the extensions of its parent that come before its own."""

    def __init__(self, summary: PlainSummary, selection: Selection) -> None:
        self._selection = selection
        self._lookup = summary.lookup
        self._names = summary.entries.names()
        self._threshold = max(1, selection.threshold(summary.n))

    def itemsets(self, best_first: bool) -> Iterator[Itemset]:
        selection = self._selection
        base = tuple(sorted(selection.with_items))
        if selection.with_items & selection.without_items:
            return
        if base and selection.allows(base):
            bounds = self._lookup.bounds(base)
            if bounds and selection.count_of(*bounds) >= self._threshold:
                yield Itemset(*bounds, base)
        unwanted = selection.with_items | selection.without_items

        # A heap either way: without best_first, the order of entry alone makes it a stack.
        frontier: list[tuple[int, int, _Siblings, int]] = []
        latest_first = count(0, -1)

        def schedule(siblings: _Siblings, place: int) -> None:
            # The earlier places have too few extensions before them to reach the minimum size.
            place = max(place, selection.min_size - len(siblings.parent) - 1)
            if place < len(siblings.extensions):
                rank = -siblings.extensions[place].upper if best_first else 0
                heapq.heappush(frontier, (rank, next(latest_first), siblings, place))

        if len(base) < selection.max_size:
            schedule(self._extend(base, (name for name in self._names if name not in unwanted)), 0)
        while frontier:
            _, _, siblings, place = heapq.heappop(frontier)
            item, lower, upper = siblings.extensions[place]
            items = (*siblings.parent, item)
            if len(items) >= selection.min_size:
                yield Itemset(lower, upper, tuple(sorted(items)))
            schedule(siblings, place + 1)
            if place > 0 and len(items) < selection.max_size:
                schedule(self._extend(items, self._candidates(items, siblings, place)), 0)

    def _candidates(self, items: tuple[bytes, ...], siblings: _Siblings, place: int) -> list[bytes]:
        if place <= _MANY_CANDIDATES:
            return [extension.item for extension in siblings.extensions[:place]]
        near = (self._names[number] for number in self._lookup.companions(items, self._threshold))
        return [item for item in near if siblings.places.get(item, place) < place]

    def _extend(self, items: tuple[bytes, ...], candidates: Iterable[bytes]) -> _Siblings:
        extensions = []
        for candidate in candidates:
            bounds = self._lookup.bounds((*items, candidate))
            if bounds and self._selection.count_of(*bounds) >= self._threshold:
                extensions.append(_Extension(candidate, *bounds))
        extensions.sort(key=lambda extension: -extension.upper)
        return _Siblings(items, extensions, {one.item: at for at, one in enumerate(extensions)})
