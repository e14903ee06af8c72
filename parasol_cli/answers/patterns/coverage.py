"""Bounds on the transactions that hold at least one of several itemsets."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache

from ...state.plain_summary import PlainSummary

Items = frozenset[bytes]

# Inclusion and exclusion can take exponential time, so it settles for wider bounds after this.
_MOST_LOOKUPS = 20_000


def coverage(summary: PlainSummary, itemsets: Iterable[Iterable[bytes]]) -> tuple[int, int]:
    """Exact if the summary is, unless very many of the itemsets overlap."""
    distinct = dict.fromkeys(map(frozenset, itemsets))
    # An itemset adds no transaction to those of its subsets.
    rows = [one for one in distinct if not any(other < one for other in distinct)]
    rows.sort(key=summary.bounds, reverse=True)
    counter = _Counter(summary)
    # For each row, the transactions that hold it and no row before it.
    shares = [counter.count(row, rows[:place], 0) for place, row in enumerate(rows)]
    for depth in range(1, len(rows)):
        for place, (lower, upper) in enumerate(shares):
            if lower < upper and counter.lookups < _MOST_LOOKUPS:
                deeper = counter.count(rows[place], rows[:place], depth)
                shares[place] = max(lower, deeper[0]), min(upper, deeper[1])
    return sum(lower for lower, _ in shares), min(summary.n, sum(upper for _, upper in shares))


class _Counter:
    def __init__(self, summary: PlainSummary) -> None:
        self._bounds = cache(summary.bounds)
        self._delta = summary.delta
        self.lookups = 0

    def count(self, items: Items, others: Sequence[Items], depth: int) -> tuple[int, int]:
        """Bounds on the transactions that hold `items` and none of the other itemsets."""
        lower, upper = self._bounds(items)
        if not others:
            return lower, upper
        if not depth or self.lookups >= _MOST_LOOKUPS:
            return 0, upper
        self.lookups += len(others)
        if any(other <= items for other in others):
            return 0, 0
        met = [other for other in others if self._bounds(items | other)[0]]
        # Each transaction that must be taken off is counted under the first of these that it holds.
        for place, other in enumerate(met):
            least, most = self.count(items | other, met[:place], depth - 1)
            lower, upper = lower - most, upper - least
        if self._delta and lower > 0:
            lower -= self._delta * self._groups(items, [one for one in others if one not in met])
        return max(0, lower), upper

    def _groups(self, items: Items, unmet: list[Items]) -> int:
        """Into how few groups these fall, so that each meets `items` at most delta times.

        One of them alone is such a group, since no entry holds it together with `items`. So are
        all those that share an item which no entry holds together with `items`.
        """
        groups = 0
        for item, holders in Counter(
            item for one in unmet for item in sorted(one - items)
        ).most_common():
            if holders < 2:
                break
            self.lookups += 1
            rest = [one for one in unmet if item not in one]
            if len(rest) < len(unmet) - 1 and not self._bounds(items | {item})[0]:
                groups, unmet = groups + 1, rest
        return groups + len(unmet)
