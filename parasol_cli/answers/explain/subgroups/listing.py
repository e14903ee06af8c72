"""Decides on exact counts which groups are listed, and in what order."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .recounting import Recount
from .sample import evidence_in

# Two rows that have more than this share of their transactions in common say the same thing.
_MOST_OVERLAP = 0.5


class Entrant(NamedTuple):
    """A row that may be listed."""

    # The numbers of the groups in the recount that make it up. Only a template has several.
    parts: Sequence[int]
    is_rise: bool
    # The evidence that it needs, or None if it has passed its test already.
    bar: float | None
    # The fields of its cuts, if it has nothing but cuts.
    cut_fields: frozenset[bytes] = frozenset()


class Listing:
    """A cell is the transactions that are in exactly the same groups, so cells do not overlap."""

    def __init__(self, recount: Recount, n: Sequence[int], min_ratio: float) -> None:
        self._n, self._min_ratio = n, min_ratio
        self._cell_counts: list[Sequence[int]] = []
        self._cells_of: defaultdict[int, set[int]] = defaultdict(set)
        for cell, (groups, counts) in enumerate(recount.overlaps):
            self._cell_counts.append(counts)
            for group in groups:
                self._cells_of[group].add(cell)

    def listed(self, picked: Sequence[Entrant], others: Sequence[Entrant]) -> list[Entrant]:
        """`picked` go first, in their order, and `others` compete for what they leave."""
        kept = self._each_adding([*picked, *sorted(others, key=self._rank)])
        rows = self._each_adding(sorted(kept, key=self._rank))
        distinct: list[Entrant] = []
        for row in rows:
            if row.bar is None or not any(self._repeats(row, above) for above in distinct):
                distinct.append(row)
        return distinct

    def _each_adding(self, entrants: Iterable[Entrant]) -> list[Entrant]:
        """Those that pass the test, and still do without the transactions of the ones before."""
        kept = []
        taken: set[int] = set()
        left = self._n
        for one in entrants:
            cells = self._cells(one) - taken
            counts = self._counts(cells)
            if one.bar is None or (
                evidence_in(counts, left, one.is_rise, one.bar, self._min_ratio)
                and self._evidence(one, one.bar)
            ):
                kept.append(one)
                taken |= cells
                left = left[0] - counts[0], left[1] - counts[1]
        return kept

    def _repeats(self, row: Entrant, above: Entrant) -> bool:
        """Beside nearly the same transactions, this is ms>=200 under ms>=300."""
        if row.is_rise != above.is_rise:
            return False
        ours, theirs = self._cells(row), self._cells(above)
        if row.cut_fields and row.cut_fields == above.cut_fields and ours >= theirs:
            return True
        return sum(self._counts(ours & theirs)) > _MOST_OVERLAP * sum(self._counts(ours | theirs))

    def _rank(self, one: Entrant) -> tuple[bool, float]:
        return not one.is_rise, -self._evidence(one, bar=0)

    def _evidence(self, one: Entrant, bar: float) -> float:
        counts = self._counts(self._cells(one))
        return evidence_in(counts, self._n, one.is_rise, bar, self._min_ratio)

    def _cells(self, one: Entrant) -> set[int]:
        return set().union(*(self._cells_of[part] for part in one.parts))

    def _counts(self, cells: set[int]) -> tuple[int, int]:
        counts = [self._cell_counts[cell] for cell in cells]
        return sum(one[0] for one in counts), sum(one[1] for one in counts)
