"""All the patterns of a summary, for the commands that start from an id or from a line."""

from collections.abc import Iterable
from typing import Protocol

from ...state.plain_summary import Itemset, PlainSummary
from ..pattern import FoundPattern
from .coverage import coverage
from .picking import as_patterns

# A line that holds the items gets the id.
IdRule = tuple[tuple[bytes, ...], str]


class Catalogue(Protocol):
    @property
    def patterns(self) -> list[FoundPattern]:
        """Commonest first."""

    @property
    def rules(self) -> list[IdRule]:
        """A transaction gets the id of the first rule whose items it holds."""

    def bounds_in(self, ids: Iterable[str], summary: PlainSummary, /) -> tuple[int, int]:
        """Bounds on the transactions of any summary that these patterns count, together."""


class PickedItemsets:
    """A transaction counts for each of these that it holds, and is labelled by the longest."""

    def __init__(self, itemsets: Iterable[Itemset], summary: PlainSummary) -> None:
        self.patterns = as_patterns(itemsets, summary)
        longest_first = sorted(self.patterns, key=lambda pattern: -len(pattern.items))
        self.rules = [(pattern.items, pattern.id) for pattern in longest_first]

    def bounds_in(self, ids: Iterable[str], summary: PlainSummary, /) -> tuple[int, int]:
        wanted = set(ids)
        return coverage(summary, (items for items, id_ in self.rules if id_ in wanted))
