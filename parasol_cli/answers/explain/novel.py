"""The patterns that one side has and the other lacks, however few their transactions."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Literal

from ...kernel._native import Role
from ...state.plain_summary import PlainSummary
from .contrast import Contrast, Difference, Template, is_rise

Items = frozenset[bytes]


class _SubsetIndex:
    """Itemsets, each filed under whichever of its items has the fewest so far."""

    def __init__(self, templates: Iterable[Template]) -> None:
        self._filed: defaultdict[bytes, list[Items]] = defaultdict(list)
        for template in templates:
            for rule in template.rules:
                self.add(frozenset(rule))

    def add(self, items: Items) -> None:
        min((self._filed[item] for item in items), key=len).append(items)

    def has_subset_of(self, items: Items) -> bool:
        return any(filed <= items for item in items for filed in self._filed.get(item, ()))


def novel_patterns(contrast: Contrast, change: Literal["new", "gone"]) -> Iterator[Difference]:
    """Commonest first. The other side's summary has no trace of them."""
    templates = contrast.templates(is_rise(change))
    _, lacking = contrast.higher_and_lower(is_rise(change))
    novel = [one for one in templates if _is_lacking(one, lacking)]
    whole_templates = (contrast.template_row(change, one) for one in novel)
    itemsets = _novel_itemsets(contrast, is_rise(change), templates, novel)
    others = (contrast.itemset_row(change, items) for items in itemsets)

    def rank(row: Difference) -> int:
        return -row.new_lower if change == "new" else -row.old_lower

    return heapq.merge(sorted(whole_templates, key=rank), others, key=rank)


def _is_lacking(template: Template, summary: PlainSummary) -> bool:
    lower, upper = template.other_bounds
    # The summary may have dropped up to delta lines for each of the template's rules.
    return lower == 0 and upper <= summary.delta * len(template.rules)


def _novel_itemsets(
    contrast: Contrast, is_new: bool, templates: list[Template], novel: list[Template]
) -> Iterator[Items]:
    """Leaves out an itemset that only narrows a row above it down."""
    having, lacking = contrast.higher_and_lower(is_new)
    listed = _SubsetIndex(novel)
    offered = dict.fromkeys(_offered_itemsets(contrast, is_new, templates))
    counts = {items: having.bounds(items)[0] for items in offered if not lacking.bounds(items)[0]}
    for items in sorted(counts, key=lambda items: (-counts[items], len(items))):
        if not listed.has_subset_of(items):
            listed.add(items)
            yield items


def _offered_itemsets(
    contrast: Contrast, is_new: bool, templates: list[Template]
) -> Iterator[Items]:
    """The entries, without the items that are no explanation."""
    having, _ = contrast.higher_and_lower(is_new)
    roles = {item: contrast.role_of(item) for item in having.entries.names()}
    tokens = {item for item, role in roles.items() if role == Role.TOKEN}
    plain = {item for item, role in roles.items() if role in (Role.WORD, Role.FIELD)}
    own_rules, other_rules = _SubsetIndex(templates), _SubsetIndex(contrast.templates(not is_new))
    for entry in having.itemsets():
        if items := frozenset(plain.intersection(entry.items)):
            yield items
        # A new message that is like an old one may share its template. But a message that fits
        # a template of the other side only has a new value in an open place.
        message = frozenset(tokens.intersection(entry.items))
        if message and own_rules.has_subset_of(message) and not other_rules.has_subset_of(message):
            yield message
