"""A few different itemsets that together describe a stream."""

from collections.abc import Iterable
from typing import Protocol

from ..summary import Summary
from .item_text import ItemText
from .pattern import Pattern, pattern_id

Rule = tuple[tuple[bytes, ...], str]


class Catalogue(Protocol):
    """All the patterns of a summary."""

    patterns: list[Pattern]
    # A transaction gets the id of the first rule whose items it holds.
    rules: list[Rule]

    def bounds_in(self, ids: Iterable[str], other_summary: Summary, /) -> tuple[int, int]: ...


def catalogue(summary: Summary) -> Catalogue:
    return _Itemsets(summary)


class _Itemsets:
    def __init__(self, summary: Summary) -> None:
        text = ItemText(summary)
        self.patterns = [
            Pattern(pattern_id(items), lower, upper, text(items), items)
            for lower, upper, items in summary.itemsets()
        ]
        self.rules = [
            (one.items, one.id) for one in sorted(self.patterns, key=lambda one: -len(one.items))
        ]

    def bounds_in(self, ids: Iterable[str], other_summary: Summary, /) -> tuple[int, int]:
        wanted = set(ids)
        each = [other_summary.bounds(one.items) for one in self.patterns if one.id in wanted]
        upper = min(other_summary.n, sum(upper for _, upper in each))
        return max((lower for lower, _ in each), default=0), upper
