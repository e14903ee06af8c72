"""All the patterns of a summary, for the commands that start from an id or from a line."""

from collections.abc import Collection, Iterable
from typing import Protocol

from ...state.plain_summary import PlainSummary
from ..pattern import Pattern, pattern_id
from .coverage import coverage
from .picking import as_patterns, picked

Rule = tuple[tuple[bytes, ...], str]

# Unlike templates, picked itemsets have no natural end.
MOST_PICKED = 200


class Catalogue(Protocol):
    @property
    def patterns(self) -> list[Pattern]:
        """Commonest first."""

    @property
    def rules(self) -> list[Rule]:
        """A transaction gets the id of the first rule whose items it holds."""

    def bounds_in(self, ids: Iterable[str], summary: PlainSummary, /) -> tuple[int, int]:
        """Bounds on the transactions of any summary that these patterns count, together."""


def catalogue(summary: PlainSummary, ids: Collection[str] = ()) -> Catalogue:
    """`ids` are looked for among all entries, since --with and --top can list any of them."""
    if summary.settings.templates:
        from ..templates import Templates

        return Templates(summary)
    itemsets = picked(summary, MOST_PICKED)
    if missing := set(ids).difference(pattern_id(one.items) for one in itemsets):
        itemsets += [one for one in summary.itemsets() if pattern_id(one.items) in missing]
    return PickedItemsets(as_patterns(itemsets, summary))


class PickedItemsets:
    """A transaction counts for each of these that it holds, and is labelled by the longest."""

    def __init__(self, patterns: list[Pattern]) -> None:
        self.patterns = patterns
        longest_first = sorted(patterns, key=lambda pattern: -len(pattern.items))
        self.rules = [(pattern.items, pattern.id) for pattern in longest_first]

    def bounds_in(self, ids: Iterable[str], summary: PlainSummary, /) -> tuple[int, int]:
        wanted = set(ids)
        return coverage(summary, (items for items, id_ in self.rules if id_ in wanted))
