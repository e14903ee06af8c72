"""Itemsets whose share of the stream has provably risen or fallen between two summaries."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from ..quantities import share_rounded_up
from ..summary import Itemset, Summary
from .selection import Selection, maximal_among


class Change(NamedTuple):
    # The distance between the two intervals of shares: above 0 for a rise, below for a fall.
    guaranteed: Fraction
    old: tuple[int, int]
    new: tuple[int, int]
    items: tuple[bytes, ...]


class Comparison:
    def __init__(self, old: Summary, new: Summary) -> None:
        self._old, self._new = old, new

    def changes(self, selection: Selection, min_change: Fraction, folds: bool) -> Iterator[Change]:
        """Largest guaranteed change first."""
        found = [
            change
            for change in self._candidates(selection)
            if change.guaranteed and abs(change.guaranteed) >= min_change
        ]
        if selection.maximal:
            kept = {one.items for one in maximal_among(Itemset(1, 1, c.items) for c in found)}
            found = [change for change in found if change.items in kept]
        scale = self._old.n * self._new.n
        found.sort(key=lambda c: (-abs(int(c.guaranteed * scale)), -len(c.items), c.items))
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

    def _candidates(self, selection: Selection) -> Iterator[Change]:
        # An itemset that rose lies inside a new entry with the same lower bound, which rose at
        # least as provably. So only the entries of the higher side need be tried.
        if self._old.n and self._new.n:
            for higher, lower, sign in ((self._new, self._old, 1), (self._old, self._new, -1)):
                entries = {entry.items: None for entry in selection.entries(higher)}
                entries |= dict.fromkeys(filter(selection.allows, _weak_parts(entries, lower)))
                yield from (c for c in map(self._change, entries) if c.guaranteed * sign > 0)

    def _change(self, items: Collection[bytes]) -> Change:
        old, new = self._old.bounds(items), self._new.bounds(items)
        old_n, new_n = self._old.n, self._new.n
        rise = new[0] * old_n - old[1] * new_n
        fall = old[0] * new_n - new[1] * old_n
        return Change(Fraction(max(rise, 0) - max(fall, 0), old_n * new_n), old, new, tuple(items))

    def _folded(self, changes: list[Change]) -> Iterator[Change]:
        """Leave out a change that mostly repeats a larger one, in items and in transactions."""
        frequency = Counter(item for change in changes for item in change.items)
        listed: defaultdict[tuple[bool, bytes], list[frozenset[bytes]]] = defaultdict(list)
        for change in changes:
            is_rise = change.guaranteed > 0
            # A set that holds most of these items holds one of the rarer half.
            rarer = sorted(change.items, key=frequency.__getitem__)[: (len(change.items) + 1) // 2]
            if not self._repeats(change, (one for item in rarer for one in listed[is_rise, item])):
                items = frozenset(change.items)
                for item in items:
                    listed[is_rise, item].append(items)
                yield change

    def _repeats(self, change: Change, larger: Iterable[frozenset[bytes]]) -> bool:
        items = frozenset(change.items)
        return any(
            2 * len(items & other) > len(items)
            and 2 * self._change(items | other).guaranteed / change.guaranteed > 1
            for other in larger
        )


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
