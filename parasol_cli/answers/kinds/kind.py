"""What every kind of summary can do."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING, ClassVar

from ...state.plain_summary import PlainSummary
from ..selection import Items

if TYPE_CHECKING:
    from ..patterns import Catalogue, Listing


class Kind(ABC):
    """`typed` is always an item, field, word or phrase as a user gave it."""

    # A line has one template, but it holds any number of itemsets.
    gives_each_line_one_pattern: ClassVar[bool]

    def __init__(self, summary: PlainSummary) -> None:
        self.summary = summary

    @abstractmethod
    def listing(self, top: int, wanted: frozenset[bytes], unwanted: frozenset[bytes]) -> "Listing":
        """The rows of `patterns`, for the lines with all of `wanted` and none of `unwanted`."""

    @abstractmethod
    def catalogue(self, ids: Collection[str] = ()) -> "Catalogue":
        """Every pattern that a line can be labelled with. It has `ids`, if they exist."""

    @abstractmethod
    def text(self, items: Iterable[bytes]) -> str:
        """An itemset as a person would read it. Pass it through `visible` before showing it."""

    @abstractmethod
    def spellings(self, typed: bytes) -> list[Items]:
        """Each set of stored items that says this. A template's word has one for each place."""

    @abstractmethod
    def bounds_of(self, typed: Collection[bytes]) -> tuple[int, int]:
        """Bounds on the transactions that have all of these."""

    def folded(self, typed: bytes) -> bytes:
        """Changed as --lowercase, --normalize and --bins changed the summary's own items."""
        settings = self.summary.settings
        if not (settings.lowercase or settings.normalize or settings.bins):
            return typed
        from ...readers.item_filters import typed_item

        return typed_item(typed, settings)

    def all_folded(self, typed: Iterable[bytes] | None) -> frozenset[bytes]:
        return frozenset(map(self.folded, typed or ()))
