"""Finds a row such as "Receipt,Item1,Item2,Item3", which names the places in the baskets below."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from ..decoding.cells import Row
from .list_cells import do_items_roam
from .sample import SampleRow

# What pandas, R and databases write where a basket has no more items.
PADDING = ("nan", "NaN", "NA", "N/A", "#N/A", "<NA>", "None", "null", "NULL")
_NUMBERED = re.compile(r"(.*?)(\d{1,6})")
_ITEM_WORD = re.compile(r"item|produ[ck]t|arti[ck]|sku", re.IGNORECASE)
_MOST_TITLE_ROWS = 5
_MOST_LEADING_COLUMNS = 3
# Fewer numbered columns than this are ordinary, as in "address1,address2".
_FEW_PLACES = 3
# The share of rows that may have a gap or repeat an item.
_STRAY_ROWS = 0.1


class BasketHeader(NamedTuple):
    row: SampleRow
    # An id, a size or an index, before the items.
    leading_columns: int
    below: list[Row]

    @property
    def baskets(self) -> list[Row]:
        return [row[self.leading_columns :] for row in self.below]

    @property
    def is_above_baskets(self) -> bool:
        """As opposed to a table with numbered columns, such as a survey's "Q1,Q2,Q3"."""
        baskets = list(map(without_padding, self.baskets))
        has_gaps = sum(not all(basket) for basket in baskets) > _STRAY_ROWS * len(baskets)
        if _ITEM_WORD.search(self.row.filled[-1]) and not _are_numbers(baskets):
            return not has_gaps
        repeats = sum(len(set(basket)) < len(basket) for basket in baskets)
        is_ragged = len(set(map(len, baskets))) > 1
        are_sets = not has_gaps and repeats <= _STRAY_ROWS * len(baskets)
        return are_sets and is_ragged and do_items_roam(baskets)


def find_basket_header(rows: list[SampleRow]) -> BasketHeader | None:
    for index, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        # Files joined with `cat` repeat their header.
        below = [one.cells[: one.extent] for one in rows[index + 1 :] if one.cells != row.cells]
        leading = _leading_columns(row, below, rows) if below else None
        if leading is not None:
            has_unnamed_ids = starts_with_numbers([cells[leading:] for cells in below])
            return BasketHeader(row, leading + has_unnamed_ids, below)
        if row.extent > 1 and not row.precedes_blank and not row.cells[0].startswith("#"):
            break  # It is no title.
    return None


def numbered_from(row: SampleRow) -> int | None:
    """Where the row's last names start to count up from 0 or 1."""
    names = row.cells[: row.extent]
    for start in range(min(len(names) - 1, _MOST_LEADING_COLUMNS + 1)):
        first = _NUMBERED.fullmatch(names[start])
        if not first or int(first[2]) > 1:
            continue
        stem, count = first[1], len(names) - start
        parts = (_NUMBERED.fullmatch(name) for name in names[start:])
        expected = [(stem, int(first[2]) + place) for place in range(count)]
        if [part and (part[1], int(part[2])) for part in parts] == expected:
            return start if count >= _FEW_PLACES or _ITEM_WORD.search(stem) else None
    return None


def without_padding(row: Row) -> Row:
    padding = takewhile(lambda cell: not cell or cell in PADDING, reversed(row))
    return row[: len(row) - len(list(padding))]


def _leading_columns(row: SampleRow, below: list[Row], rows: list[SampleRow]) -> int | None:
    """None if the row is no header."""
    start = numbered_from(row)
    if start is None:
        return 1 if _is_id_and_items(row, below) else None
    if any(len(cells) > row.extent for cells in below):
        return None
    items = {cell for cells in below for cell in cells[start:]}
    stem = row.cells[start].rstrip("0123456789")
    if not items.isdisjoint(filter(None, row.cells[:start])) or _are_numbers([row.cells[:start]]):
        return None
    if stem:
        are_items_so_named = any(re.fullmatch(rf"{re.escape(stem)}\d+", item) for item in items)
        return None if are_items_so_named else start
    # "0,1,2" above numbers may be a basket, unless shorter rows are padded to its width.
    is_padded = {len(one.cells) for one in rows} == {row.extent} and any(
        len(without_padding(cells)) < row.extent for cells in below
    )
    is_above_words = not any(map(str.isdecimal, items)) and any(map(str.isalpha, "".join(items)))
    return start if start or is_above_words or (is_padded and row.cells[0] == "0") else None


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
