"""Decides whether delimited rows are baskets or a table with a header, or admits it cannot."""

import re
from collections import Counter, defaultdict
from typing import Literal

from .layout import SampleRow, header_index

_NUMERIC = re.compile(r"[-+$€£(]?\.?\d[\d\s.,:/TZ+-]*[%)]?")
_YEAR = re.compile(r"(19|20)\d\d")


def guess_shape(rows: list[SampleRow]) -> Literal["basket", "table"] | None:
    index = header_index(rows)
    header, body = rows[index], rows[index + 1 :]
    names = header.filled
    if len({row.extent for row in rows}) > 1 and not body:
        return "basket"
    if all(map(_NUMERIC.fullmatch, names)):
        return "basket"
    # Files joined with `cat` repeat their header, but seldom.
    others = [row for row in body if row.cells != header.cells]
    if len(body) - len(others) > max(1, len(body) / 4) or (body and not others):
        return "basket"
    if not others:
        return None

    clues = _Clues(header, others)
    top_cells = {cell for row in rows[: index + 1] for cell in row.filled}
    recurring = len(top_cells & clues.values) / len(top_cells)
    if recurring >= 0.5:
        return "basket"
    if clues.outgrows_header:
        is_grid = len({row.extent for row in others}) == 1 and len(others) >= 5
        return None if is_grid and clues.keeps_columns else "basket"
    if clues.is_ragged:
        may_be_table = not recurring and clues.keeps_columns and len(others) >= 5
        return None if may_be_table else "basket"
    if any(_NUMERIC.fullmatch(name) and not _YEAR.fullmatch(name) for name in names):
        return "basket" if clues.looks_like_sets else None
    if clues.looks_like_sets and (recurring or index):
        return "basket" if recurring else None
    if clues.looks_like_sets and _are_numbered(names[1:]):
        return None  # "Item1,Item2,...": baskets under a header, or a survey.
    if clues.has_numeric_column or clues.keeps_columns or clues.breaks_set_rules:
        return "table"
    return None


class _Clues:
    """What the rows below a possible header look like."""

    def __init__(self, header: SampleRow, body: list[SampleRow]) -> None:
        columns: defaultdict[int, Counter[str]] = defaultdict(Counter)
        for row in body:
            for place, cell in enumerate(row.cells):
                if cell:
                    columns[place][cell] += 1
        homes = Counter(value for column in columns.values() for value in column)
        cells = sum(column.total() for column in columns.values())
        roaming = sum(n for col in columns.values() for value, n in col.items() if homes[value] > 1)
        repeats = any(count > 1 for column in columns.values() for count in column.values())

        def share(count: int) -> float:
            return count / len(body)

        self.values = set(homes)
        self.outgrows_header = share(sum(row.extent > header.extent for row in body)) > 0.1
        self.is_ragged = share(sum(len(row.cells) < header.extent for row in body)) > 0.1
        # Baskets have no gaps and seldom repeat an item; a table's values stay in their column.
        self.breaks_set_rules = share(sum(len(set(row.filled)) < row.extent for row in body)) > 0.1
        self.keeps_columns = repeats and roaming <= 0.2 * cells
        self.looks_like_sets = roaming > 0.2 * cells and not self.breaks_set_rules
        self.has_numeric_column = any(
            all(map(_NUMERIC.fullmatch, column)) for column in columns.values()
        )


def _are_numbered(names: list[str]) -> bool:
    stems = {name.rstrip("0123456789") for name in names}
    return len(stems) == 1 and all(name[-1].isdigit() for name in names)
