"""The counts of a window's single items, with a limit and an error of their own.

On records with many fields, a summary's entries are all combinations of common values, and a value
in 1% of the records lies under Δ. Single items are few, so they can be counted far more closely.
Their counts have the form of a summary whose entries each hold one item.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ...kernel._native import Block, ItemCounter
from ..summary_data import SummaryData
from .packing import Packed, packed, unpacked
from .windows import Window

# A window keeps its commonest items, and those in more than one transaction of so many, up to a
# limit. Without the second rule, thirty fields of a hundred values each would crowd out the rest.
COMMONEST, ONE_IN, MOST_ITEMS = 1000, 1000, 20_000


def single_items(window: Window) -> SummaryData:
    """The best that the window knows. Its bounds hold for single items, and not for itemsets."""
    return unpacked(window.item_counts or window.summary, math.inf, Fraction(0), with_order=False)


def item_counts_of(
    summary: Packed,
    parts: Iterable[Window],
    more: tuple[Block, Sequence[tuple[int, int]]] | None = None,
) -> Packed | None:
    """For a window that is made of `parts`, and of some ranges of a block's rows.

    None if they would be no closer than the window's `summary`.
    """
    if not summary.delta:
        return None
    counter = ItemCounter()
    for part in map(single_items, parts):
        counter.add_summary(part.entries, part.delta)
    if more:
        counter.add_rows(*more)
    entries, delta = counter.pruned(COMMONEST, summary.n // ONE_IN, MOST_ITEMS)
    if delta >= summary.delta:
        return None
    return packed(SummaryData(summary.n, delta, entries=entries))
