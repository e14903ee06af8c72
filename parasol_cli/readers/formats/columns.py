"""Turns rows whose columns have names into batches, for every format with a header."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from ...kernel._native import Block, CellTable, Column, FlagMeanings
from ...mining.batches import Batch, Load, cells_batch, most_with
from ...mining.routing import marked_block
from ...state.settings import InputSettings
from ...text import item_bytes
from ..decoding.cells import Row
from .flags import is_present
from .groups import key_names
from .lists import separators_of
from .opening import Opening

# What a cell gives: `name=value`, its value alone, the column's name if it says yes, or nothing.
Reading = Literal["field", "value", "flag", "nothing"]

# A recipe sees a field that starts with this, but makes no item of it.
_HIDDEN = "\0"


class NumberedRow(NamedTuple):
    line: int
    cells: Row
    # As it was written, without its line end.
    text: str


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
        separators: Mapping[str, str] | None = None,
    ) -> None:
        """`readings` is for formats that pick their own items. An `absent` cell gives no item."""
        settings = opening.settings
        self._opening, self._absent = opening, absent
        picked = _item_names(names, settings)
        spelt = [own or name for own, name in zip(picked, names, strict=True)]
        # A recipe picks among plain fields itself.
        kept = spelt if opening.recipe and readings is None else picked
        self.prefixes = [item_bytes(f"{name}=") if name else None for name in kept]
        self.absent = list(map(item_bytes, absent))
        # Whether `prefixes` and `absent` say it all, so that the kernel needs no table.
        self.are_plain = readings is None and not settings.split and not opening.groups
        split = map(str.casefold, settings.split)
        self._separators = separators or {name: separators_of(name, settings) for name in split}
        self._columns = [] if self.are_plain else list(self._for_kernel(spelt, kept, readings))
        self._flags = FlagMeanings(is_present)

    def _for_kernel(
        self, names: list[str], kept: Sequence[str | None], readings: Mapping[int, Reading] | None
    ) -> Iterator[Column]:
        settings, recipe = self._opening.settings, self._opening.recipe
        # Where items are not `name=value`, a recipe is shown the fields beside them.
        hides_fields = bool(recipe) and readings is not None
        # The cells of grouped rows are items only for a recipe to test.
        gives_items = not self._opening.groups or (recipe and not hides_fields)
        read_only = set(map(str.casefold, settings.message_and_time if hides_fields else ()))
        # Of two columns with one name, the options mean the last.
        named_places = {name.casefold(): place for place, name in enumerate(names)}
        for place, name in enumerate(names):
            folded = name.casefold() if named_places[name.casefold()] == place else None
            has_items = gives_items and kept[place] and folded not in read_only
            reading = (readings or {}).get(place, "field") if has_items else "nothing"
            yield named_column(
                folded,
                settings,
                self._separators,
                prefix={"field": f"{name}=", "value": "", "flag": name}.get(reading),
                is_flag=reading == "flag",
                field_prefix=f"{_HIDDEN}{name}=" if hides_fields else None,
            )

    def new_table(self) -> CellTable:
        return CellTable(self._columns, self._flags, self._opening.problems.malformed)

    def batch(self, rows: Iterable[NumberedRow], table: CellTable | None = None) -> Batch:
        """Of the rows that the kernel has put in the table, if any, and then these."""
        if self.are_plain:
            listed = list(rows)
            cells, texts = [row.cells for row in listed], [row.text for row in listed]
            return cells_batch(cells, self.prefixes, self._opening.recipe, texts, self.absent)
        table = self.new_table() if table is None else table
        for line, row, text in rows:
            if self._absent:
                row = ["" if cell.strip() in self._absent else cell for cell in row]
            table.add_row(line, row, text)
        return table_batch(table, self._opening)


def named_column(
    folded: str | None,
    settings: InputSettings,
    separators: Mapping[str, str],
    prefix: str | None,
    is_flag: bool = False,
    field_prefix: str | None = None,
) -> Column:
    """A column with the parts that --split and --group-by give to its folded name."""
    keys = key_names(settings)
    return Column(
        prefix,
        is_flag,
        field_prefix,
        separators=None if is_flag or not folded else separators.get(folded),
        key_place=keys.index(folded) if folded in keys else None,
        has_members=bool(keys) and folded == (settings.item or "").casefold(),
    )


def table_batch(table: CellTable, opening: Opening) -> Batch:
    """Its rows, or under --group-by the groups that they complete."""
    recipe = opening.recipe

    def fill(block: Block, start: int) -> int:
        return table.add_to(block, start, recipe)

    if opening.groups:
        sides = marked_block(Batch(len(table), fill)) if recipe else Block(0)
        return opening.groups.batch(table, sides, opening.settings, opening.problems)
    load = Load(*table.load)
    return Batch(len(table), fill, most_with(recipe, load, load.name_bytes))
