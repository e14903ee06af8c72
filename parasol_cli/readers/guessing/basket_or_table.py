"""Decides whether delimited rows are baskets or a table with a header, or admits it cannot."""

import re
from collections import Counter, defaultdict
from typing import Literal

from .header import NUMERIC, header_index, numbered_stem
from .sample import SampleRow

_MANY_ROWS = 50
_YEAR = re.compile(r"(19|20)\d\d")


def guess_shape(rows: list[SampleRow]) -> Literal["basket", "table"] | None:
    index = header_index(rows)
    header, body = rows[index], rows[index + 1 :]
    names = header.filled
    if len({row.extent for row in rows}) > 1 and not body:
        return "basket"
    if all(map(NUMERIC.fullmatch, names)):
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
    has_columns = clues.is_grid and clues.keeps_columns
    # A column may share its name with a value, as in "user,role", but that takes evidence.
    is_convincing = clues.has_named_numeric_column or len(others) >= _MANY_ROWS
    if recurring > 0.5 or (recurring == 0.5 and not (has_columns and is_convincing)):
        return "basket"
    if has_columns and clues.has_name_in_own_column and not clues.has_named_numeric_column:
        return None
    if clues.outgrows_header:
        return None if has_columns else "basket"
    if clues.is_ragged:
        may_be_table = not recurring and clues.keeps_columns and len(others) >= 5
        return None if may_be_table else "basket"
    if any(NUMERIC.fullmatch(name) and not _YEAR.fullmatch(name) for name in names):
        return "basket" if clues.looks_like_sets else None
    if clues.looks_like_sets and (recurring or index):
        return "basket" if recurring else None
    if clues.looks_like_sets and numbered_stem(names[1:]):
        return None  # "Item1,Item2,...": baskets under a header, or a survey.
    if clues.is_staircase and not clues.has_numeric_column:
        return None  # Padded baskets from a catalogue so large that few items recur.
    if clues.has_numeric_column or clues.keeps_columns or clues.breaks_set_rules:
        return "table"
    return None


def is_surely_table(rows: list[SampleRow]) -> bool:
    """On enough evidence to contradict other files: baskets of equal size can look like columns."""
    index = header_index(rows)
    names = set(rows[index].filled)
    has_enough = len(rows) >= _MANY_ROWS and len(names) > 2
    is_apart = all(names.isdisjoint(row.cells) for row in rows[index + 1 :])
    return has_enough and is_apart and guess_shape(rows) == "table"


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
        staying = sum(
            n for col in columns.values() for value, n in col.items() if n > 1 == homes[value]
        )
        numeric = [
            place for place, column in columns.items() if all(map(NUMERIC.fullmatch, column))
        ]
        names = {place: name for place, name in enumerate(header.cells) if name}

        def share(count: int) -> float:
            return count / len(body)

        self.values = set(homes)
        self.is_grid = len(body) >= 5 and len({row.extent for row in body}) == 1
        self.has_name_in_own_column = any(name in columns.get(at, ()) for at, name in names.items())
        self.outgrows_header = share(sum(row.extent > header.extent for row in body)) > 0.1
        self.is_ragged = share(sum(len(row.cells) < header.extent for row in body)) > 0.1
        # Baskets have no gaps and seldom repeat an item; a table's values stay in their column.
        self.breaks_set_rules = share(sum(len(set(row.filled)) < row.extent for row in body)) > 0.1
        self.keeps_columns = roaming < staying and roaming <= 0.2 * cells
        self.looks_like_sets = roaming > 0.2 * cells and not self.breaks_set_rules
        has_steps = len({row.extent for row in body}) > 3 and not self.breaks_set_rules
        self.is_staircase = has_steps and staying < 0.2 * cells
        self.has_numeric_column = bool(numeric)
        self.has_named_numeric_column = any(
            place in names and not NUMERIC.fullmatch(names[place]) for place in numeric
        )
