"""The patterns that one side has and the other lacks, however few their transactions."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Literal

from ...kernel._native import Role
from ...state.event_items import FIELDS
from .contrast import Contrast, Difference, is_rise

Items = frozenset[bytes]


class _SubsetIndex:
    """Itemsets, each filed under whichever of its items has the fewest so far."""

    def __init__(self) -> None:
        self._filed: defaultdict[bytes, list[Items]] = defaultdict(list)

    def add(self, items: Items) -> None:
        min((self._filed[item] for item in items), key=len).append(items)

    def has_subset_of(self, items: Items) -> bool:
        return any(filed <= items for item in items for filed in self._filed.get(item, ()))


def novel_patterns(contrast: Contrast, change: Literal["new", "gone"]) -> Iterator[Difference]:
    """Commonest first. The other side's summary has no trace of them."""
    messages = list(_novel_messages(contrast, change)) if contrast.settings.has_tokens else []
    itemsets = _novel_itemsets(contrast, is_rise(change))
    others = (contrast.itemset_row(change, items) for items in itemsets)

    def rank(row: Difference) -> int:
        return -row.new_lower if change == "new" else -row.old_lower

    return heapq.merge(sorted(messages, key=rank), others, key=rank)


def _novel_messages(contrast: Contrast, change: Literal["new", "gone"]) -> Iterable[Difference]:
    from ..templates.familiar import familiarity

    having, lacking = contrast.higher_and_lower(is_rise(change))
    templates = contrast.templates(is_rise(change))
    rules = [(tuple(items), one.pattern.id) for one in templates for items in one.rules]
    known_ids, strangers = familiarity(having, lacking, rules)
    for template in templates:
        lower, upper = template.other_bounds
        # The summary may have dropped up to delta lines for each of the template's rules.
        is_lacking = lower == 0 and upper <= lacking.delta * len(template.rules)
        if is_lacking and template.pattern.id not in known_ids:
            yield contrast.template_row(change, template)
        else:
            for items in strangers.get(template.pattern.id, ()):
                yield contrast.itemset_row(change, items)


def _novel_itemsets(contrast: Contrast, is_new: bool) -> Iterator[Items]:
    """Of words and fields. Leaves out an itemset that only narrows a row above it down."""
    having, lacking = contrast.higher_and_lower(is_new)
    roles = {item: contrast.role_of(item) for item in having.entries.names()}
    plain = {item for item, role in roles.items() if role in (Role.WORD, Role.FIELD)}
    if contrast.settings.events:  # The row of a new message has said what these would.
        plain = {item for item in plain if not item.startswith(FIELDS)}
    offered = dict.fromkeys(frozenset(plain.intersection(one.items)) for one in having.itemsets())
    counts = {
        items: having.bounds(items)[0]
        for items in offered
        if items and not lacking.bounds(items)[0]
    }
    listed = _SubsetIndex()
    for items in sorted(counts, key=lambda items: (-counts[items], len(items))):
        if not listed.has_subset_of(items):
            listed.add(items)
            yield items
