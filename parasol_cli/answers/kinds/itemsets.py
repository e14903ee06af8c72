"""Summaries of words, baskets and fields, whose items stand for themselves."""

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import TYPE_CHECKING

from ..item_text import ItemText
from ..selection import Items
from .kind import Kind

if TYPE_CHECKING:
    from ..patterns import Catalogue, Listing

# Unlike templates, picked itemsets have no natural end.
_MOST_PICKED = 200


class ItemsetsKind(Kind):
    gives_each_line_one_pattern = False

    def listing(self, top: int, wanted: frozenset[bytes], unwanted: frozenset[bytes]) -> "Listing":
        from ..patterns import Listing, PickedItemsets, picked

        chosen = PickedItemsets(picked(self.summary, top, wanted, unwanted), self.summary)
        return Listing(self.summary, chosen.patterns, chosen, wanted, unwanted)

    def catalogue(self, ids: Collection[str] = ()) -> "Catalogue":
        from ..pattern import pattern_id
        from ..patterns import PickedItemsets, picked

        itemsets = picked(self.summary, _MOST_PICKED)
        # With --with or a large --top, `patterns` can have listed any entry.
        if missing := set(ids).difference(pattern_id(one.items) for one in itemsets):
            itemsets += [one for one in self.summary.itemsets() if pattern_id(one.items) in missing]
        return PickedItemsets(itemsets, self.summary)

    def text(self, items: Iterable[bytes]) -> str:
        return self._item_text(items)

    def spellings(self, typed: bytes) -> list[Items]:
        return [(typed,)] if self.summary.bounds([typed])[0] else []

    def bounds_of(self, typed: Collection[bytes]) -> tuple[int, int]:
        return self.summary.bounds(typed)

    @cached_property
    def _item_text(self) -> ItemText:
        return ItemText(self.summary)
