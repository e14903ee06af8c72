"""Applies the options that change or drop items, once for each distinct item of a block."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from ..kernel import _native
from ..kernel._native import Block, ItemNames
from ..state.event_items import ALWAYS_PRESENT
from ..state.settings import InputSettings
from ..state.template_items import masked, token_of
from ..text import as_text, item_bytes
from .items.bins import Bins
from .items.normalize import MAY_CHANGE, all_normalized
from .recipe.conditions import Condition, for_kernel

_NOT_ASCII = r"[^\x00-\x7f]"


class Renamer:
    """Each step has a pattern for the items that it may change, and Python sees only those."""

    def __init__(self, settings: InputSettings) -> None:
        self._settings = settings
        self._bins = Bins(settings)

    @property
    def changes_items(self) -> bool:
        settings = self._settings
        return bool(settings.lowercase or settings.normalize or settings.bins or settings.ignore)

    def doubts(self) -> Iterator[str]:
        """Warnings for the end of a first run."""
        for column in self._bins.without_numbers.values():
            yield f"--bins: no record has a number in '{column}'; check its spelling and its values"

    def __call__(self, items: Sequence[bytes]) -> list[bytes]:
        """Each item's new name, or b"" to drop it."""
        return self._renamed(ItemNames(tuple(items))).to_list()

    def applied_to(self, block: Block) -> Block:
        return self._renamed(ItemNames(block)).applied_to(block)

    def folded(self, item: bytes) -> bytes:
        """With only the steps that change its spelling."""
        names = ItemNames((item,))
        self._respell(names)
        self._lower(names)
        return names.to_list()[0]

    def _renamed(self, names: ItemNames) -> ItemNames:
        self._respell(names)
        self._ignore(names)
        if self._settings.lowercase:  # An item is ignored if either of its spellings matches.
            self._lower(names)
            self._ignore(names)
        return names

    def _respell(self, names: ItemNames) -> None:
        self._normalize(names)
        if self._settings.bins:
            names.change(_matching(self._bins.may_change), self._bins)

    def _normalize(self, names: ItemNames) -> None:
        if self._settings.normalize:
            names.change(_matching(MAY_CHANGE), partial(all_normalized, settings=self._settings))

    def _lower(self, names: ItemNames) -> None:
        if self._settings.lowercase:
            names.lower_ascii()
            names.change(_matching(_NOT_ASCII), lambda items: list(map(str.lower, items)))
            self._normalize(names)  # Some small letters join with a mark, unlike their capitals.

    def _ignore(self, names: ItemNames) -> None:
        for pattern in self._settings.ignore:
            if self._settings.has_tokens or self._settings.positional:
                names.change(_matching(""), partial(self._without_words, re.compile(pattern)))
            else:
                names.drop(_matching(pattern))

    def _without_words(self, ignored: re.Pattern[str], items: list[str]) -> list[str]:
        """Tests the items without the positions that they start with."""
        if self._settings.positional:
            return ["" if ignored.search(item.partition(":")[2]) else item for item in items]
        tokens = zip(items, map(token_of, map(item_bytes, items)), strict=True)
        return [
            self._masked(item) if ignored.search(as_text(token.text) if token else item) else item
            for item, token in tokens
        ]

    def _masked(self, item: str) -> str:
        """What takes the place of an ignored item: in a template a mask, and elsewhere nothing."""
        if self._settings.events and item_bytes(item).startswith(ALWAYS_PRESENT):
            return item.partition("=")[0] + "="
        token = token_of(item_bytes(item))
        return as_text(masked(token)) if token else ""


@lru_cache
def _matching(pattern: str) -> _native.Condition:
    return for_kernel(Condition(None, "~", pattern))


def typed_item(typed: bytes, settings: InputSettings) -> bytes:
    """An item as the user typed it, in the form that a summary with these settings holds."""
    if not (settings.lowercase or settings.normalize or settings.bins):
        return typed
    return _renamer_for(settings).folded(typed) or typed


_renamer_for = lru_cache(1)(Renamer)
