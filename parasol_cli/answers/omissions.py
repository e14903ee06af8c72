"""Why an answer is empty or leaves something out, in sentences that say what to do about it.

None of these is a gap in the sense of --strict: the answer is what was asked for.
"""

import shlex
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from ..quantities import MAX_COUNT
from ..state.plain_summary import Itemset, PlainSummary
from ..text import as_text
from .selection import Selection

# An omitted itemset is looked for in only so many entries, of up to so many items.
_ENTRIES_TRIED = 200
_LONGEST_ENTRY = 200


class Tally:
    """Keeps track of the itemsets that --top lets through."""

    def __init__(self) -> None:
        self.count = 0
        self.least_lower = self.least_upper = MAX_COUNT

    def add(self, itemset: Itemset) -> Itemset:
        self.count += 1
        self.least_lower = min(self.least_lower, itemset.lower)
        self.least_upper = min(self.least_upper, itemset.upper)
        return itemset


def emptied(summary: PlainSummary) -> str | None:
    if len(summary) or not summary.delta:
        return None
    fix = "lower --eps" if summary.delta <= summary.eps * summary.n else "raise -k"
    return (
        f"the summary is empty: everything counted up to {summary.delta} times was dropped, and "
        f"nothing was counted more often; mine again and {fix}"
    )


def outranked(summary: PlainSummary, selection: Selection, listed: Tally) -> str | None:
    """For --top, where a dropped itemset could have had a place in the list."""
    could_qualify = summary.delta >= max(1, selection.threshold(summary.n))
    if not (listed.count and could_qualify):
        return None
    if listed.count == selection.top and listed.least_lower >= summary.delta:
        return None
    return (
        f"these may not be the top {selection.top}: any itemset counted up to {summary.delta} "
        "times may have been dropped; to be sure, mine again with a larger -k and a lower --eps"
    )


def inside_other_entries(summary: PlainSummary, selection: Selection, listed: Tally) -> str | None:
    """For a list of entries, where --max-size or --without rules out the entry of an itemset."""
    if selection.max_size == MAX_COUNT and not selection.without_items:
        return None
    wider = replace(selection, max_size=MAX_COUNT, without_items=frozenset())
    # What ranks below the last row of a full --top would not be listed anyway.
    is_full = listed.count == selection.top
    least_upper = listed.least_upper + 1 if is_full else selection.threshold(summary.n)
    entries = wider.filter(summary.itemsets(min_count=least_upper), summary.n)
    ruled_out = (entry for entry in entries if not selection.allows(entry.items))
    for entry in islice(ruled_out, _ENTRIES_TRIED):
        if items := _allowed_part_with_same_bounds(entry, summary, selection):
            return (
                f"itemsets such as {' '.join(shlex.quote(as_text(item)) for item in items)} are "
                "left out, because they always come with more items; to list them, pass --all"
            )
    return None


def _allowed_part_with_same_bounds(
    entry: Itemset, summary: PlainSummary, selection: Selection
) -> Sequence[bytes]:
    """No other entry stands for such a part. Empty if none is found."""
    bounds = entry.lower, entry.upper
    items = [item for item in entry.items if item not in selection.without_items]
    if len(items) > _LONGEST_ENTRY or summary.bounds(items) != bounds:
        return ()
    # A rare item does the most to keep the count down, so the common ones go first.
    for item in sorted(items, key=lambda item: summary.bounds([item]), reverse=True):
        fewer = [other for other in items if other != item]
        may_go = len(items) > selection.max_size and item not in selection.with_items
        if may_go and summary.bounds(fewer) == bounds:
            items = fewer
    return items if selection.allows(items) else ()
