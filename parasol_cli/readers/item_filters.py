"""--columns for records, --lowercase and --ignore: changes made to each distinct item."""

import re

from ..state.settings import InputSettings
from ..text import as_text, item_bytes


class Renamer:
    def __init__(self, settings: InputSettings) -> None:
        self._settings = settings
        self._ignored = [re.compile(pattern) for pattern in settings.ignore]
        # A table's parser picks its own columns.
        picked = () if settings.format == "table" else settings.columns
        self._columns = {name.casefold(): name for name in picked}
        self.unseen_columns = set(picked)

    @property
    def changes_items(self) -> bool:
        return bool(self._columns or self._ignored or self._settings.lowercase)

    def __call__(self, item: bytes) -> bytes:
        text = as_text(item)
        if self._columns:
            text = self._if_picked(text)
        renamed = text.lower() if self._settings.lowercase else text
        for spelling in (text,) if renamed == text else (text, renamed):
            word = spelling.partition(":")[2] if self._settings.positional else spelling
            if any(pattern.search(word) for pattern in self._ignored):
                return b""
        return item_bytes(renamed)

    def _if_picked(self, item: str) -> str:
        """The item under the user's spelling of its field, or of an object around the field."""
        name = item.partition("=")[0]
        while name and name.casefold() not in self._columns:
            name = name.rpartition(".")[0]
        if not name:
            return ""
        spelling = self._columns[name.casefold()]
        self.unseen_columns.discard(spelling)
        return spelling + item[len(name) :]
