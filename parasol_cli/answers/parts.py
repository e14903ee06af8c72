"""Subsets of entries that a comparison has to try, beside the entries themselves."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations, islice

from ..state.plain_summary import PlainSummary
from .selection import Items, Selection

MOST_PARTS = 500_000


def largest_allowed_parts(
    itemsets: Sequence[Items], selection: Selection, other: PlainSummary
) -> tuple[set[Items], bool]:
    """Their subsets of the selection's largest size, and whether that is all of them.

    If there are too many, each itemset gives its share, of the items that are rarest in `other`.
    """
    required = selection.with_items
    free = selection.max_size - len(required)
    if free < 0:
        return set(), True
    counts = (math.comb(len(items) - len(required), free) for items in itemsets)
    is_all = sum(counts) <= MOST_PARTS
    share = None if is_all else max(1, MOST_PARTS // 5 // len(itemsets))
    frequency = cache(lambda item: other.bounds([item])[1])
    parts: set[Items] = set()
    for items in itemsets:
        optional = sorted((item for item in items if item not in required), key=frequency)
        chosen = islice(combinations(optional, free), share)
        parts.update(tuple(sorted((*required, *some))) for some in chosen)
    return parts, is_all


def weak_parts(itemsets: Iterable[Items], summary: PlainSummary) -> Iterator[Items]:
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
