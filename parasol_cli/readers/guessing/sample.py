"""The first rows of a delimited file, from which its header and its shape are judged."""

import re
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ..decoding.cells import Row, UnclosedQuote, numbered_rows
from .delimiter import SEP_LINE, likeliest_delimiter

_SAMPLE_ROWS = 1000
_FEW_LINES = 5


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
    # Lines above the baskets that are no baskets, such as Excel's "sep=;".
    lines_to_skip: int
    rows: list[SampleRow]

    @property
    def seems_unsplit(self) -> bool:
        """Whether each row is one cell, and most of them look like lists."""
        if len(self.rows) < _FEW_LINES or any(row.extent > 1 for row in self.rows):
            return False
        # Names of several words recur; whole baskets seldom do.
        distinct = {row.cells[0] for row in self.rows}
        lists = sum(len(re.findall(r"[ \t;|,]+", cell)) > 1 for cell in distinct)
        return lists > len(self.rows) / 2


def take_sample(text: str, delimiter: str | None, expects_tabs: bool) -> Sample:
    hint = SEP_LINE.match(text)
    if hint:
        text = "\n" + text[hint.end() :]
    delimiter = delimiter or (hint[1] if hint else likeliest_delimiter(text, expects_tabs).value)
    return Sample(delimiter, 1 if hint else 0, _sample_rows(text, delimiter))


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
