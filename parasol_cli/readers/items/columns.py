"""--columns, for formats whose records name their own fields."""

from collections.abc import Iterable


class ColumnPicker:
    def __init__(self, columns: Iterable[str]) -> None:
        self._spellings = {name.casefold(): name for name in columns}
        self.unseen = set(self._spellings.values())

    def __call__(self, items: list[str]) -> list[str]:
        """Each item under the user's spelling of its field, or "" if that is not picked."""
        names = [item.partition("=")[0] for item in items]
        new_names = {name: self._new_name(name) for name in set(names)}
        return [
            (new_name := new_names[name]) and new_name + item[len(name) :]
            for name, item in zip(names, items, strict=True)
        ]

    def _new_name(self, name: str) -> str:
        """Picking an object picks the fields in it."""
        picked = name
        while picked and picked.casefold() not in self._spellings:
            picked = picked.rpartition(".")[0]
        if not picked:
            return ""
        spelling = self._spellings[picked.casefold()]
        self.unseen.discard(spelling)
        return spelling + name[len(picked) :]
