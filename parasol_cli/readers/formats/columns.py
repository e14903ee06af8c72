"""Turns rows whose columns have names into batches, for every format with a header."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, compress
from operator import getitem
from typing import NamedTuple

from ...mining.batches import Batch, cells_batch, rows_batch
from ...state.settings import InputSettings
from ...text import item_bytes
from ..decoding.cells import Row
from .groups import Groups, Member, failing_lines
from .lists import ListSplitter
from .opening import Opening
from .records.line import Malformed

# The items of a cell that is not empty, given its column's name. Raises Malformed.
Reading = Callable[[str, str], Sequence[str]]

# A recipe sees a field that starts with this, but makes no item of it.
_HIDDEN = "\0"
_REMEMBERED_CELLS = 64


class NumberedRow(NamedTuple):
    line: int
    cells: Row
    # As it was written, without its line end.
    text: str


def as_field(name: str, cell: str) -> list[str]:
    return [f"{name}={cell}"]


def as_nothing(name: str, cell: str) -> list[str]:
    return []


def spelt_as_first_seen(names: Sequence[str], settings: InputSettings) -> InputSettings:
    """Keeps the new names, so that later files may write them in another letter case."""
    known = (*filter(None, _item_names(names, settings)), *settings.spellings)
    spellings = {name.casefold(): name for name in known}
    return replace(settings, spellings=tuple(sorted(spellings.values())))


def _item_names(names: Sequence[str], settings: InputSettings) -> list[str | None]:
    """Each name as --columns or the first file that had it spells it, or None if left out."""
    spellings = {name.casefold(): name for name in (*settings.columns, *settings.spellings)}
    picked = {name.casefold() for name in settings.columns or names}
    return [spellings.get(n.casefold(), n) if n.casefold() in picked else None for n in names]


class Columns:
    """Applies --columns, --split and --group-by. A cell is `name=value` unless told otherwise."""

    def __init__(
        self,
        names: Sequence[str],
        opening: Opening,
        *,
        readings: Mapping[int, Reading] | None = None,
        absent: Sequence[str] = (),
        sample: Sequence[Row] = (),
    ) -> None:
        """`readings` is for formats that pick their own items. An `absent` cell gives no item."""
        settings = opening.settings
        self._opening, self._absent = opening, absent
        self._places = {name.casefold(): place for place, name in enumerate(names)}
        self._splitters = {
            place: ListSplitter(row[place] for row in sample if place < len(row))
            for place in self._places_of(settings.split)
        }
        picked = _item_names(names, settings)
        spelt = [own or name for own, name in zip(picked, names, strict=True)]
        kept = spelt if opening.recipe and (readings is None or opening.groups) else picked
        self.prefixes = [item_bytes(f"{name}=") if name else None for name in kept]
        self.absent = list(map(item_bytes, absent))
        # Whether `prefixes` and `absent` say it all, so that the kernel needs no rows.
        self.are_plain = readings is None and not self._splitters and not opening.groups

        no_items = self._places_of(settings.message_and_time) if readings is not None else []
        self._items = [
            self._cell_items(
                place, None if place in no_items else name, (readings or {}).get(place)
            )
            for place, name in enumerate(kept)
        ]
        self._hidden_fields = []
        if opening.recipe and readings is not None:
            self._hidden_fields = [self._cell_items(p, _HIDDEN + n) for p, n in enumerate(spelt)]

    def batch(self, rows: Iterable[NumberedRow]) -> Batch:
        recipe = self._opening.recipe
        if self._opening.groups:
            return self._grouped(self._opening.groups, list(rows))
        if self.are_plain:
            listed = list(rows)
            cells, texts = [row.cells for row in listed], [row.text for row in listed]
            return cells_batch(cells, self.prefixes, recipe, texts, self.absent)
        records, lines = [], []
        for line, row, text in rows:
            try:
                records.append([*_items_in(row, self._items), *_items_in(row, self._hidden_fields)])
                lines.append(text)
            except Malformed as error:
                self._opening.problems.malformed(line, str(error))
        return rows_batch(records, recipe, lines)

    def _grouped(self, groups: Groups, rows: list[NumberedRow]) -> Batch:
        recipe = self._opening.recipe
        failing: set[int] = set()
        if recipe:
            fields = [
                list(_items_in(row.cells, self._hidden_fields or self._items)) for row in rows
            ]
            judged = rows_batch(fields, recipe, [row.text for row in rows])
            failing = failing_lines(judged, [row.line for row in rows])
        return groups.batch(self._members(rows), self._opening.problems, failing)

    def _members(self, rows: list[NumberedRow]) -> Iterator[Member]:
        settings = self._opening.settings
        # A column that the file lacks is found in the padding.
        padding = [""] * (len(self._items) + 1)
        *key_places, item_place = (
            self._places.get(name.casefold(), -1)
            for name in (*settings.group_by, settings.item or "")
        )
        split = self._splitters.get(item_place)
        for line, row, _ in rows:
            cells = row + padding
            if self._absent:
                cells = ["" if cell in self._absent else cell for cell in cells]
            key = tuple([cells[place].strip() for place in key_places])
            cell = cells[item_place].strip()
            for item in (split(cell) or [""]) if split else (cell,):
                yield line, key, item

    def _places_of(self, names: Iterable[str]) -> list[int]:
        return [self._places[name.casefold()] for name in names if name.casefold() in self._places]

    def _cell_items(
        self, place: int, name: str | None, reading: Reading | None = None
    ) -> "_CellItems":
        read = partial(reading or as_field, name) if name else partial(as_nothing, "")
        return _CellItems(read, self._splitters.get(place), self._absent)


class _CellItems(dict[str, Sequence[str]]):
    """One column's items by cell. Being a dict makes the few values of a wide matrix quick."""

    def __init__(
        self,
        read: Callable[[str], Sequence[str]],
        split: ListSplitter | None,
        absent: Sequence[str],
    ) -> None:
        super().__init__()
        self._read, self._split, self._absent = read, split, absent

    def __missing__(self, cell: str) -> Sequence[str]:
        items: Sequence[str] = ()
        value = cell.strip()
        if value and value not in self._absent:
            parts = self._split(value) if self._split else [value]
            items = [item for part in parts for item in self._read(part)]
        if len(self) < _REMEMBERED_CELLS:
            self[cell] = items
        return items


def _items_in(row: Row, columns: Sequence[_CellItems]) -> Iterator[str]:
    """Passes over empty cells without a Python call, since sparse rows have thousands."""
    return chain.from_iterable(map(getitem, compress(columns, row), filter(None, row)))
