"""Itemsets whose share of the stream has provably risen or fallen between two summaries."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import chain, islice
from typing import NamedTuple

from ..quantities import share_rounded_up
from ..summary import Itemset, Summary
from .selection import Selection, maximal_among

# Folding is tidying, so it may give up: of the largest changes with its rarest items, a change is
# checked against the few that are most like it.
_NEAR_CHANGES = 30
_CLOSEST_CHANGES = 3


class Change(NamedTuple):
    # The distance between the two intervals of shares: above 0 for a rise, below for a fall.
    guaranteed: Fraction
    old: tuple[int, int]
    new: tuple[int, int]
    items: tuple[bytes, ...]

    @property
    def is_rise(self) -> bool:
        return self.guaranteed.numerator > 0


class Comparison:
    def __init__(self, old: Summary, new: Summary) -> None:
        self._old, self._new = old, new

    def changes(self, selection: Selection, min_change: Fraction, folds: bool) -> Iterator[Change]:
        """Largest guaranteed change first."""
        smallest = math.ceil(min_change * self._old.n * self._new.n)
        found = [one for one in self._proven(selection) if self._scaled_size(one) >= smallest]
        if selection.maximal:
            kept = {one.items for one in maximal_among(Itemset(1, 1, c.items) for c in found)}
            found = [change for change in found if change.items in kept]
        found.sort(key=lambda one: (-self._scaled_size(one), -len(one.items), one.items))
        return islice(self._folded(found) if folds else found, selection.top)

    def gap(self, min_change: Fraction) -> str | None:
        """Says so if the error can hide a change as large as the one asked for."""
        old, new = self._old, self._new
        blur = Fraction(old.delta, old.n or 1) + Fraction(new.delta, new.n or 1)
        if not 0 < min_change <= blur:
            return None
        return (
            f"changes may be missing: the two summaries' errors can hide one of up to "
            f"{share_rounded_up(*blur.as_integer_ratio())}; raise --min-change above that, "
            "or mine again and raise -k"
        )

    def _proven(self, selection: Selection) -> Iterator[Change]:
        # An itemset that rose lies inside a new entry with the same lower bound, which rose at
        # least as provably. So only the entries of the higher side need be tried.
        old, new = self._old, self._new
        for higher, lower, sign in ((new, old, 1), (old, new, -1)):
            tried = {items: (low, high) for low, high, items in selection.entries(higher)}
            parts = filter(selection.allows, _weak_parts(tried, lower))
            tried |= {items: higher.bounds(items) for items in parts}
            for items, own in tried.items():
                # Spares the look-up: nothing has an upper bound below Δ unless it is compressed.
                if lower.compressed or own[0] * lower.n > lower.delta * higher.n:
                    other = lower.bounds(items)
                    if (gap := own[0] * lower.n - other[1] * higher.n) > 0:
                        sides = (other, own) if sign > 0 else (own, other)
                        yield Change(Fraction(sign * gap, old.n * new.n), *sides, items)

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
        higher, lower = (self._new, self._old) if change.is_rise else (self._old, self._new)
        gap = higher.bounds(items)[0] * lower.n - lower.bounds(items)[1] * higher.n
        return 2 * gap > self._scaled_size(change)

    def _scaled_size(self, change: Change) -> int:
        """The size of a change times both n: a whole number, and far quicker than a Fraction."""
        gap, whole = change.guaranteed.as_integer_ratio()
        return abs(gap) * (self._old.n * self._new.n // whole)


def _weak_parts(
    itemsets: Iterable[tuple[bytes, ...]], summary: Summary
) -> Iterator[tuple[bytes, ...]]:
    """Where the itemsets meet entries whose upper bound is below Δ.

    Only compression leaves such entries. An itemset inside one has a lower upper bound than its
    supersets outside, so it can prove a change that they cannot.
    """
    weak = defaultdict(list)
    for _, upper, items in summary.itemsets() if summary.compressed else ():
        if upper < summary.delta:
            entry = frozenset(items)
            for item in items:
                weak[item].append(entry)
    for items in itemsets if weak else ():
        if not summary.bounds(items)[0]:
            met = {entry for item in items for entry in weak.get(item, ())}
            yield from {tuple(filter(entry.__contains__, items)) for entry in met}
