"""Finds, from the first rows of a delimited file, its delimiter and its header."""

import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from .cells import Row, UnclosedQuote, numbered_rows

# In the order that settles ties: commas also turn up in numbers and prose.
DELIMITERS = "\t;|,"
_SAMPLE_ROWS = 1000
_MOST_TITLE_ROWS = 30


class SampleRow(NamedTuple):
    last_line: int
    cells: Row
    precedes_blank: bool

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def extent(self) -> int:
        """The number of cells, without the empty ones at the end."""
        return max((place for place, cell in enumerate(self.cells, 1) if cell), default=0)


class Sample(NamedTuple):
    delimiter: str
    # 1 if the file starts with Excel's "sep=;" line.
    hint_lines: int
    rows: list[SampleRow]


def take_sample(text: str, delimiter: str | None, expects_tabs: bool) -> Sample:
    hint = re.match(r'"?sep=(.)"?[,;\t ]*(?:\n|\Z)', text, re.IGNORECASE)
    if hint:
        text = "\n" + text[hint.end() :]
    delimiter = delimiter or (hint[1] if hint else _likeliest_delimiter(text, expects_tabs))
    return Sample(delimiter, 1 if hint else 0, _sample_rows(text, delimiter))


def header_index(rows: list[SampleRow], wanted: Iterable[str] = ()) -> int:
    """The row that names the columns, below any titles and comments."""
    top = rows[:_MOST_TITLE_ROWS]
    if names := {name.casefold() for name in wanted}:
        for index, row in enumerate(top):
            if names <= {cell.casefold() for cell in row.cells}:
                return index
    extents = Counter(row.extent for row in rows)
    usual = max(extents, key=lambda extent: (extents[extent], extent))
    widest = max(extents)
    for index, row in enumerate(top):
        is_comment = row.cells[0].startswith("#") and row.extent != widest
        is_caption = row.extent == 1 and (widest > 1 or (index == 0 and row.precedes_blank))
        is_narrow = row.extent < usual and (row.precedes_blank or row.extent < usual - 1)
        # A band of merged cells above the names, as in "Customer,,Order,".
        below = rows[index + 1] if index + 1 < len(rows) else row
        is_band = 2 * len(row.filled) <= len(below.filled) == usual and usual > 2
        if not (is_comment or is_caption or is_narrow or is_band):
            return index
    return 0


def _sample_rows(text: str, delimiter: str) -> list[SampleRow]:
    rows: list[SampleRow] = []
    # The sample may end inside a quoted cell.
    with suppress(UnclosedQuote):
        for last_line, row in islice(numbered_rows(text, delimiter), _SAMPLE_ROWS):
            cells = [cell.strip() for cell in row]
            if any(cells):
                rows.append(SampleRow(last_line, cells, precedes_blank=False))
            elif rows:
                rows[-1] = rows[-1]._replace(precedes_blank=True)
    return rows


def _likeliest_delimiter(text: str, expects_tabs: bool) -> str:
    if expects_tabs and "\t" in text:
        return "\t"
    # Quoted cells hold anything, whichever delimiter is around them.
    unquoted = re.sub(r'(?m)(^|[\t;|,] *)"[^"]*(?:""[^"]*)*"', r"\1x", text)
    lines = [line for line in unquoted.split("\n")[:_SAMPLE_ROWS] if line.strip()]

    def evidence(delimiter: str) -> tuple[float, int]:
        """The share of lines that it splits, and how many it splits into as many cells."""
        counts = Counter(line.count(delimiter) for line in lines)
        del counts[0]
        return counts.total() / max(1, len(lines)), max(counts.values(), default=0)

    best = max(DELIMITERS, key=evidence)
    if expects_tabs:
        return best if evidence(best)[0] >= 0.5 else "\t"
    return best if evidence(best)[0] >= 0.1 else ","
