"""Picks the entries that say the most about a stream."""

from collections.abc import Collection, Iterable
from functools import partial

from ...kernel import _native, jobs
from ...state.plain_summary import Itemset, PlainSummary
from ..item_text import ItemText, reads_as_text
from ..pattern import FoundPattern, pattern_id


def picked(
    summary: PlainSummary,
    most: int,
    with_items: Collection[bytes] = (),
    without_items: Collection[bytes] = (),
) -> list[Itemset]:
    """Best first. Asking for more only adds to the end."""
    entries, settings = summary.entries, summary.settings
    names = entries.names()
    wanted = [number for number, name in enumerate(names) if name in with_items]
    unwanted = [number for number, name in enumerate(names) if name in without_items]
    if len(wanted) < len(with_items):
        return []
    # Files of numbered items are read as words too, but they have no fixed text.
    is_text = reads_as_text(summary) and not all(name.isdigit() for name in names)
    about = (entries, summary.n, summary.delta, is_text, settings.positional)
    rows = jobs.run(partial(_native.pick_patterns, *about, wanted, unwanted, most))
    itemsets = (entries.rows(row, row + 1, names)[0][2] for row in rows)
    # After compression, an entry that contains this one can have the better lower bound.
    return [Itemset(*summary.bounds(items), items) for items in itemsets]


def as_patterns(itemsets: Iterable[Itemset], summary: PlainSummary) -> list[FoundPattern]:
    """Commonest first."""
    text = ItemText(summary)
    return [
        FoundPattern(pattern_id(items), lower, upper, text(items), items)
        for lower, upper, items in sorted(itemsets, key=lambda one: (-one.lower, -one.upper))
    ]
