"""Applies the options that change or drop items, once for each distinct item of a block."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from ..state.settings import InputSettings
from ..state.template_items import masked, token_of
from ..text import as_text, item_bytes
from .items.bins import Bins
from .items.columns import ColumnPicker
from .items.normalize import all_normalized


class Renamer:
    """Each step takes all of a block's items at once, which spares it a call for each."""

    def __init__(self, settings: InputSettings) -> None:
        self._settings = settings
        # Where there is a header, the parser picks the columns.
        self._columns = () if settings.has_header else settings.columns
        self._picker = ColumnPicker(self._columns)
        self._bins = Bins(settings)
        self._ignored = [re.compile(pattern) for pattern in settings.ignore]

    @property
    def changes_items(self) -> bool:
        settings = self._settings
        folds = settings.lowercase or settings.normalize or settings.bins
        return bool(self._columns or self._ignored or folds)

    @property
    def unseen_columns(self) -> set[str]:
        return self._picker.unseen

    def doubts(self) -> Iterator[str]:
        """Warnings for the end of a first run."""
        for column in self._bins.without_numbers.values():
            yield f"--bins: no record has a number in '{column}'; check its spelling and its values"

    def __call__(self, items: Sequence[bytes]) -> list[bytes]:
        """Each item's new name, or b"" to drop it."""
        texts = _as_texts(items)
        if self._columns:
            texts = self._picker(texts)
        spelt = self.respelt(texts)
        renamed = self.lowered(spelt)
        if self._ignored:
            renamed = self._without_ignored(spelt, renamed)
        return _as_bytes(renamed)

    def respelt(self, items: list[str]) -> list[str]:
        if self._settings.normalize:
            items = all_normalized(items, self._settings)
        return self._bins(items) if self._settings.bins else items

    def lowered(self, items: list[str]) -> list[str]:
        if not self._settings.lowercase:
            return items
        lower = list(map(str.lower, items))
        # Some small letters join with a mark, unlike their capitals.
        return all_normalized(lower, self._settings) if self._settings.normalize else lower

    def _without_ignored(self, spelt: list[str], renamed: list[str]) -> list[str]:
        """A pattern is tried on both spellings of an item that --lowercase has changed."""
        kept = renamed
        for spellings in [spelt] if spelt is renamed else [spelt, renamed]:
            words = self._words_of(spellings)
            for pattern in self._ignored:
                matches = map(pattern.search, words)
                kept = ["" if match else item for item, match in zip(kept, matches, strict=True)]
        if self._settings.templates:
            return [item or _masked(old) for item, old in zip(kept, renamed, strict=True)]
        return kept

    def _words_of(self, items: list[str]) -> list[str]:
        """The items without their positions."""
        if self._settings.templates:
            tokens = zip(items, map(token_of, map(item_bytes, items)), strict=True)
            return [as_text(token.text) if token else item for item, token in tokens]
        return [item.partition(":")[2] for item in items] if self._settings.positional else items


def _as_texts(items: Sequence[bytes]) -> list[str]:
    """Decodes them in one piece, unless an item has a line feed of its own."""
    texts = as_text(b"\n".join(items)).split("\n")
    return texts if len(texts) == len(items) else list(map(as_text, items))


def _as_bytes(texts: list[str]) -> list[bytes]:
    items = item_bytes("\n".join(texts)).split(b"\n")
    return items if len(items) == len(texts) else list(map(item_bytes, texts))


def _masked(item: str) -> str:
    """What takes the place of an ignored item: in a template a mask, and elsewhere nothing."""
    token = token_of(item_bytes(item))
    return as_text(masked(token)) if token else ""


def typed_item(typed: bytes, settings: InputSettings) -> bytes:
    """An item as the user typed it, in the form that a summary with these settings holds."""
    if not (settings.lowercase or settings.normalize or settings.bins):
        return typed
    renamer = _renamer_for(settings)
    [folded] = renamer.lowered(renamer.respelt([as_text(typed)]))
    return item_bytes(folded) or typed


_renamer_for = lru_cache(1)(Renamer)
