"""The rows of `parasol patterns`."""

from dataclasses import dataclass

from ...state.plain_summary import PlainSummary
from ..pattern import FoundPattern
from .catalogue import Catalogue, IdRule

DEFAULT_TOP = 20
# The id of the row for the lines that no listed template accounts for.
OTHER = "-"


@dataclass(frozen=True)
class Listing:
    summary: PlainSummary
    # Commonest first, except that events open with their failures.
    patterns: list[FoundPattern]
    # What the patterns were taken from.
    catalogue: Catalogue
    with_items: frozenset[bytes]
    without_items: frozenset[bytes]
    # Only templates have it, since only they give each line to one row.
    other: FoundPattern | None = None

    @property
    def rows(self) -> list[FoundPattern]:
        return [*self.patterns, self.other] if self.other else self.patterns

    def coverage(self) -> tuple[int, int]:
        """Bounds on the transactions that at least one of the patterns counts."""
        return self.catalogue.bounds_in([one.id for one in self.patterns], self.summary)

    def rules(self) -> list[IdRule]:
        """The catalogue's rules with the ids of these rows, for lines with the wanted fields."""
        listed = {pattern.id for pattern in self.patterns}
        fields = {item for item in self.with_items if self.summary.bounds([item])[0]}
        return [
            (tuple(fields.union(items)), id_ if id_ in listed else OTHER)
            for items, id_ in self.catalogue.rules
        ]

    def constant_items(self) -> frozenset[bytes]:
        """The items that are certainly in every transaction, and in every pattern."""
        each = [frozenset(pattern.items) for pattern in self.patterns]
        shared = frozenset.intersection(*each) if each else frozenset()
        return frozenset(one for one in shared if self.summary.bounds([one])[0] == self.summary.n)
