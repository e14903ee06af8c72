"""Rows that are each one quoted cell, as when a spreadsheet saves text that it never split."""

import re
from collections.abc import Sequence

from ..decoding.cells import Row
from .list_cells import are_lists

_QUOTED_ROW = re.compile(r'(?m)^ *"([^"\n]*(?:""[^"\n]*)*)"(?:[,;\t](?:"")?| )*$')
# Rows of one width are a table from this many on.
_SHORTEST_TABLE = 3


def without_row_quotes(text: str) -> str:
    return _QUOTED_ROW.sub(lambda row: row[1].replace('""', '"'), text)


def are_quoted_baskets(cells: Sequence[str], rows: Sequence[Row]) -> bool:
    """`cells` has each row as one cell, and `rows` the same without the quotes."""
    first, *others = rows
    # A lone name that never comes again heads a column of lists.
    may_be_header = len(first) == 1 and not any(first[0] in row for row in others)
    is_bracketed = any(cell.startswith(("[", "{")) for cell in cells)
    return not may_be_header and not is_bracketed and are_lists(cells)


def is_quoted_table(cells: Sequence[str], rows: Sequence[Row]) -> bool:
    widths = set(map(len, rows))
    # One column of names such as "Doe, Jane", or of numbers such as "1,5".
    is_one_value = all(", " in cell or re.fullmatch(r"[-\d.]+,\d+", cell) for cell in cells)
    return len(rows) >= _SHORTEST_TABLE and len(widths) == 1 and widths != {1} and not is_one_value
