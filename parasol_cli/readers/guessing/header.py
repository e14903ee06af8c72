"""Finds the row that names a delimited file's columns, below any titles and comments."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ..decoding.cells import Row
from .rules import Guess, first_verdict
from .sample import SampleRow

NUMERIC = re.compile(r"[-+$€£(]?\.?\d[\d\s.,:/TZ+-]*[%)]?")
_MOST_TITLE_ROWS = 30
_ROWS_TO_JUDGE_BY = 5


@dataclass
class Header:
    cells: Row
    names: list[str]
    last_line: int

    @classmethod
    def of(cls, row: SampleRow) -> "Header":
        return cls(row.cells, unique_names(row.cells), row.last_line)

    @classmethod
    def named(cls, names: Iterable[str]) -> "Header":
        """For a file that has none."""
        return cls.of(SampleRow(0, list(names), precedes_blank=False))


def unique_names(cells: Row) -> list[str]:
    seen: Counter[str] = Counter()
    names = []
    for place, cell in enumerate(cells, 1):
        name = " ".join(cell.split()) or f"column{place}"
        seen[name.casefold()] += 1
        repeat = seen[name.casefold()]
        names.append(name if repeat == 1 else f"{name}#{repeat}")
    return names


def column_of(rows: Iterable[Row], place: int) -> list[str]:
    return [row[place] if place < len(row) else "" for row in rows]


def header_index(rows: list[SampleRow], wanted: Iterable[str] = ()) -> int:
    return find_header(rows, wanted).value


def find_header(rows: list[SampleRow], wanted: Iterable[str] = ()) -> Guess[int]:
    """The header's index among the rows. `wanted` has the columns that the options name."""
    clues = _Clues(rows, {name.casefold() for name in wanted}, _first_of_full_width(rows))
    fallback = Guess(clues.by_width, "it is the first row that is no title or comment")
    return first_verdict(_RULES, clues) or fallback


def is_like_data(rows: list[SampleRow], index: int) -> bool:
    return any(map(NUMERIC.fullmatch, rows[index].cells)) or _recurs(rows, index)


def numbered_stem(names: list[str]) -> str | None:
    """What "Item1", "Item2" and so on start with."""
    stem = names[0].rstrip("0123456789") if names else ""
    is_numbered = all(name.startswith(stem) and name[len(stem) :].isdigit() for name in names)
    return stem if stem and is_numbered else None


def _recurs(rows: list[SampleRow], index: int) -> bool:
    """Whether another row has one of this row's values in the same column."""
    cells = rows[index].cells
    # Files joined with `cat` repeat their header.
    others = (row.cells for row in rows if row.cells != cells)
    return any(
        cell and cell == other for row in others for cell, other in zip(cells, row, strict=False)
    )


def _first_of_full_width(rows: list[SampleRow]) -> int:
    extents = Counter(row.extent for row in rows)
    usual = max(extents, key=lambda extent: (extents[extent], extent))
    widest = max(extents)
    for index, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        is_comment = row.cells[0].startswith("#") and row.extent != widest
        is_caption = row.extent == 1 and (widest > 1 or (index == 0 and row.precedes_blank))
        is_narrow = row.extent < usual and (row.precedes_blank or row.extent < usual - 1)
        # A band of merged cells above the names, as in "Customer,,Order,".
        below = rows[index + 1] if index + 1 < len(rows) else row
        is_band = 2 * len(row.filled) <= len(below.filled) == usual and usual > 2
        if not (is_comment or is_caption or is_narrow or is_band):
            return index
    return 0


class _Clues(NamedTuple):
    rows: list[SampleRow]
    wanted: set[str]
    # The row that would be the header, judged by its width alone.
    by_width: int


def _names_the_wanted_columns(clues: _Clues) -> Guess[int] | None:
    for index, row in enumerate(clues.rows[:_MOST_TITLE_ROWS]):
        if clues.wanted and clues.wanted <= {cell.casefold() for cell in row.cells}:
            return Guess(index, "it has the columns that the options name")
    return None


def _leaves_last_columns_unnamed(clues: _Clues) -> Guess[int] | None:
    rows, _, chosen = clues
    if chosen and is_like_data(rows, chosen):
        above = rows[chosen - 1]
        is_padded = len(above.filled) > 1 and len(above.cells) == len(rows[chosen].cells)
        if is_padded and not above.precedes_blank and not is_like_data(rows, chosen - 1):
            return Guess(chosen - 1, "the wider row below it looks like data")
    return None


def _below_a_title_of_full_width(clues: _Clues) -> Guess[int] | None:
    rows, _, chosen = clues
    spans_all = all(row.extent <= rows[chosen].extent for row in rows[chosen:])
    is_plausible = spans_all and not _recurs(rows, chosen)
    for index in range(chosen + 1, min(_MOST_TITLE_ROWS, len(rows) - _ROWS_TO_JUDGE_BY)):
        above = rows[index - 1]
        is_comment = above.cells[0].startswith("#")
        if is_plausible and not is_comment and _recurs(rows, index - 1):
            break  # The data has begun.
        stands_apart = above.precedes_blank or is_comment
        is_wider = all(title.extent < rows[index].extent for title in rows[:index])
        if (stands_apart or is_wider) and _heads_the_rest(rows[index:]):
            return Guess(index, "the rows above it stand apart, like a title")
    return None


_RULES = (_names_the_wanted_columns, _leaves_last_columns_unnamed, _below_a_title_of_full_width)


def _heads_the_rest(rows: list[SampleRow]) -> bool:
    """Whether the first row spans those below, and is the only one near that is unlike data."""
    names = set(rows[0].filled)
    below = [row for row in rows if row.cells != rows[0].cells]
    return (
        all(row.extent <= rows[0].extent <= len(row.cells) for row in below[:_MOST_TITLE_ROWS])
        and not any(map(NUMERIC.fullmatch, names))
        and all(names.isdisjoint(row.cells) for row in below)
        and all(is_like_data(below, index) for index in range(min(len(below), _MOST_TITLE_ROWS)))
    )
