"""Itemsets whose share of the stream has provably risen or fallen between two summaries."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import chain, islice
from typing import NamedTuple

from ..quantities import MAX_COUNT, share_rounded_up
from ..summary import Itemset, Summary
from .parts import Items, largest_allowed_parts, weak_parts
from .selection import Selection, maximal_among

# Folding is tidying, so it may give up: of the largest changes with its rarest items, a change is
# checked against the few that are most like it.
_NEAR_CHANGES = 30
_CLOSEST_CHANGES = 3
_UNTRIED_PARTS = (
    "changes may be missing: the itemsets that changed have too many subsets to try; "
    "lower or drop --max-size, or raise --min-change"
)


class Change(NamedTuple):
    # The distance between the two intervals of shares: above 0 for a rise, below for a fall.
    guaranteed: Fraction
    old: tuple[int, int]
    new: tuple[int, int]
    items: tuple[bytes, ...]

    @property
    def is_rise(self) -> bool:
        return self.guaranteed.numerator > 0


class Changes(NamedTuple):
    # Largest guaranteed change first.
    listed: Iterator[Change]
    # Says so if they may lack a change as large as the one asked for.
    gap: str | None


class Comparison:
    def __init__(self, old: Summary, new: Summary) -> None:
        self._old, self._new = old, new

    def changes(self, selection: Selection, min_change: Fraction | None, folds: bool) -> Changes:
        smallest = max(1, math.ceil((min_change or 0) * self._old.n * self._new.n))
        rises, has_all_rises = self._proven(selection, True, smallest)
        falls, has_all_falls = self._proven(selection, False, smallest)
        found = rises + falls
        if selection.maximal:
            kept = {one.items for one in maximal_among(Itemset(1, 1, c.items) for c in found)}
            found = [change for change in found if change.items in kept]
        found.sort(key=lambda one: (-self._scaled_size(one), -len(one.items), one.items))
        gap = self._blur_warning(min_change) if has_all_rises and has_all_falls else _UNTRIED_PARTS
        return Changes(islice(self._folded(found) if folds else found, selection.top), gap)

    def _blur_warning(self, min_change: Fraction | None) -> str | None:
        old, new = self._old, self._new
        blur = Fraction(old.delta, old.n or 1) + Fraction(new.delta, new.n or 1)
        if min_change is None or not blur or min_change > blur:
            return None
        return (
            f"changes may be missing: the two summaries' errors can hide one of up to "
            f"{share_rounded_up(*blur.as_integer_ratio())}; to see such changes, "
            "mine again and raise -k"
        )

    def _sides(self, is_rise: bool) -> tuple[Summary, Summary]:
        """The summary in which a share is higher, and the other."""
        return (self._new, self._old) if is_rise else (self._old, self._new)

    def _proven(
        self, selection: Selection, is_rise: bool, smallest: int
    ) -> tuple[list[Change], bool]:
        """The changes in one direction, and whether every itemset that mattered was tried."""
        # An itemset that rose lies inside a new entry with the same lower bound, which rose at
        # least as provably, as did every set between the two. So only the entries of the higher
        # side need be tried, and their largest parts that the selection allows.
        higher, lower = self._sides(is_rise)
        any_size = replace(selection, max_size=MAX_COUNT)
        tried = {items: (low, high) for low, high, items in any_size.trimmed_entries(higher)}
        parts = filter(any_size.allows, weak_parts(tried, lower))
        tried |= {items: higher.bounds(items) for items in parts}
        found = self._changed(tried, is_rise, smallest)

        too_long = [change.items for change in found if len(change.items) > selection.max_size]
        shorter, is_all = largest_allowed_parts(too_long, selection, lower)
        bounded = {items: higher.bounds(items) for items in shorter - tried.keys()}
        found += self._changed(bounded, is_rise, smallest)
        return [change for change in found if selection.allows(change.items)], is_all

    def _changed(
        self, bounded: dict[Items, tuple[int, int]], is_rise: bool, smallest: int
    ) -> list[Change]:
        """`bounded` has each itemset's bounds on the higher side."""
        higher, lower = self._sides(is_rise)
        found = []
        for items, own in bounded.items():
            # Spares the look-up: nothing has an upper bound below Δ unless it is compressed.
            if lower.compressed or own[0] * lower.n > lower.delta * higher.n:
                other = lower.bounds(items)
                if (gap := own[0] * lower.n - other[1] * higher.n) >= smallest:
                    guaranteed = Fraction(gap if is_rise else -gap, higher.n * lower.n)
                    sides = (other, own) if is_rise else (own, other)
                    found.append(Change(guaranteed, *sides, items))
        return found

    def _folded(self, changes: list[Change]) -> Iterator[Change]:
        """Leave out a change that mostly repeats a larger one, in items and in transactions."""
        frequency = Counter(item for change in changes for item in change.items)
        listed: defaultdict[tuple[bool, bytes], list[frozenset[bytes]]] = defaultdict(list)
        for change in changes:
            is_rise, items = change.is_rise, frozenset(change.items)
            # A set that holds most of these items is likely to hold one of the rarest.
            rarer = sorted(change.items, key=frequency.__getitem__)[: min(3, (len(items) + 1) // 2)]
            near = chain.from_iterable(listed[is_rise, item][:_NEAR_CHANGES] for item in rarer)
            shared = {one: len(one & items) for one in dict.fromkeys(near)}
            closest = sorted(shared, key=shared.__getitem__, reverse=True)[:_CLOSEST_CHANGES]
            alike = (one for one in closest if 2 * shared[one] > len(items))
            if not any(items <= one or self._accounts_for(items | one, change) for one in alike):
                for item in items:
                    listed[is_rise, item].append(items)
                yield change

    def _accounts_for(self, items: frozenset[bytes], change: Change) -> bool:
        """Whether these items together moved by more than half as much, in the same direction."""
        higher, lower = self._sides(change.is_rise)
        gap = higher.bounds(items)[0] * lower.n - lower.bounds(items)[1] * higher.n
        return 2 * gap > self._scaled_size(change)

    def _scaled_size(self, change: Change) -> int:
        """The size of a change times both n: a whole number, and far quicker than a Fraction."""
        gap, whole = change.guaranteed.as_integer_ratio()
        return abs(gap) * (self._old.n * self._new.n // whole)
