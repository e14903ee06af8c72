"""Finds a row such as "Receipt,Item1,Item2,Item3", which names the places in the baskets below."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..decoding.cells import Row
from .list_cells import do_items_roam
from .sample import SampleRow

# What pandas, R and databases write where a basket has no more items.
PADDING = ("nan", "NaN", "NA", "N/A", "#N/A", "<NA>", "None", "null", "NULL")
_NUMBERED = re.compile(r"(.*?)(\d{1,6})")
_ITEM_WORD = re.compile(r"item|produ[ck]t|arti[ck]|sku", re.IGNORECASE)
_MOST_TITLE_ROWS = 5
_MOST_OTHER_COLUMNS = 3
# Fewer numbered columns than this are ordinary, as in "address1,address2".
_FEW_PLACES = 3
# The share of rows that may have a gap or repeat an item.
_STRAY_ROWS = 0.1


class BasketHeader(NamedTuple):
    row: SampleRow
    # The columns of items. Those around them hold an id, a size, an index or a total.
    places: slice
    below: list[Row]

    @property
    def baskets(self) -> list[Row]:
        return [row[self.places] for row in self.below]

    @property
    def other_names(self) -> list[str]:
        start, stop = self.places.start, self.places.stop or self.row.extent
        return self.row.cells[:start] + self.row.cells[stop : self.row.extent]

    @property
    def is_above_baskets(self) -> bool:
        """As opposed to a table with numbered columns, such as a survey's "Q1,Q2,Q3"."""
        baskets = list(map(without_padding, self.baskets))
        has_gaps = sum(not all(basket) for basket in baskets) > _STRAY_ROWS * len(baskets)
        if _ITEM_WORD.search(self.row.cells[self.places][0]) and not _are_numbers(baskets):
            return not has_gaps
        repeats = sum(len(set(basket)) < len(basket) for basket in baskets)
        is_ragged = len(set(map(len, baskets))) > 1
        are_sets = not has_gaps and repeats <= _STRAY_ROWS * len(baskets)
        return are_sets and is_ragged and do_items_roam(baskets)


def find_basket_header(rows: list[SampleRow]) -> BasketHeader | None:
    for index, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        # Files joined with `cat` repeat their header.
        below = [one.cells[: one.extent] for one in rows[index + 1 :] if one.cells != row.cells]
        if below and (places := _places_of_items(row, below, rows)):
            if starts_with_numbers([cells[places] for cells in below]):
                places = slice(places.start + 1, places.stop)
            return BasketHeader(row, places, below)
        if row.extent > 1 and not row.precedes_blank and not row.cells[0].startswith("#"):
            break  # It is no title.
    return None


def numbered_places(row: SampleRow) -> slice | None:
    """The names that count up from 0 or 1. The slice is open if no other name follows."""
    names = row.cells[: row.extent]
    for start, name in enumerate(names[: _MOST_OTHER_COLUMNS + 1]):
        first = _NUMBERED.fullmatch(name)
        if not first or int(first[2]) > 1:
            continue
        stem, stop = first[1], start + 1
        while stop < len(names) and _is_numbered(names[stop], stem, int(first[2]) + stop - start):
            stop += 1
        others = names[stop:]
        # More numbers, or the "y1,y2" after "x1,x2,x3", are no totals or remarks.
        if others and (not stem or any(map(_NUMBERED.fullmatch, others))):
            continue
        fewest = 2 if _ITEM_WORD.search(stem) else _FEW_PLACES
        if stop - start >= fewest and len(others) <= _MOST_OTHER_COLUMNS:
            return slice(start, stop if others else None)
    return None


def _is_numbered(name: str, stem: str, number: int) -> bool:
    parts = _NUMBERED.fullmatch(name)
    return parts is not None and (parts[1], int(parts[2])) == (stem, number)


def without_padding(row: Row) -> Row:
    end = len(row)
    while end and (not row[end - 1] or row[end - 1] in PADDING):
        end -= 1
    return row[:end]


def _places_of_items(row: SampleRow, below: list[Row], rows: list[SampleRow]) -> slice | None:
    """None if the row is no header."""
    places = numbered_places(row)
    if places is None:
        return slice(1, None) if _is_id_and_items(row, below) else None
    start = places.start
    if any(len(cells) > row.extent for cells in below):
        return None
    items = {cell for cells in below for cell in cells[start:]}
    stem = row.cells[start].rstrip("0123456789")
    others = set(row.filled) - set(row.cells[places])
    if not items.isdisjoint(others) or _are_numbers([row.cells[:start]]):
        return None
    if stem:
        are_items_so_named = any(re.fullmatch(rf"{re.escape(stem)}\d+", item) for item in items)
        return None if are_items_so_named else places
    # "0,1,2" above numbers may be a basket, unless shorter rows are padded to its width.
    is_padded = {len(one.cells) for one in rows} == {row.extent} and any(
        len(without_padding(cells)) < row.extent for cells in below
    )
    is_above_words = not any(map(str.isdecimal, items)) and any(map(str.isalpha, "".join(items)))
    return places if start or is_above_words or (is_padded and row.cells[0] == "0") else None


def _is_id_and_items(row: SampleRow, below: list[Row]) -> bool:
    """As "TID,Items" above "1,tea,jam", where the list was never quoted."""
    return (
        row.extent == 2
        and bool(re.fullmatch(r"items|products|(item|product)[ _]?list", row.cells[1].lower()))
        and sum(len(cells) > 2 for cells in below) > _STRAY_ROWS * len(below)
        and all(re.search(r"\d", cells[0]) for cells in below)
    )


def starts_with_numbers(rows: list[Row]) -> bool:
    """Whether each row has a whole number, and then words."""
    words = [cell for row in rows for cell in without_padding(row)[1:]]
    are_ids = all(row and row[0].isdecimal() for row in rows)
    return are_ids and bool(words) and not any(re.fullmatch(r"[\d.]+", word) for word in words)


def _are_numbers(rows: Sequence[Row]) -> bool:
    cells = [cell for row in rows for cell in row if cell]
    return bool(cells) and all(map(str.isdecimal, cells))
