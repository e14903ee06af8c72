"""--columns, for formats whose records name their own fields."""

from collections.abc import Iterable
from functools import lru_cache

_REMEMBERED_NAMES = 4096


class ColumnPicker:
    def __init__(self, columns: Iterable[str]) -> None:
        self._spellings = {name.casefold(): name for name in columns}
        self.unseen = set(self._spellings.values())
        self._new_name = lru_cache(_REMEMBERED_NAMES)(self._find_new_name)

    def __call__(self, item: str) -> str:
        """The item under the user's spelling of its field, or "" if that is not picked."""
        name, equals, value = item.partition("=")
        new_name = self._new_name(name)
        return new_name and new_name + equals + value

    def _find_new_name(self, name: str) -> str:
        """Picking an object picks the fields in it."""
        picked = name
        while picked and picked.casefold() not in self._spellings:
            picked = picked.rpartition(".")[0]
        if not picked:
            return ""
        spelling = self._spellings[picked.casefold()]
        self.unseen.discard(spelling)
        return spelling + name[len(picked) :]
