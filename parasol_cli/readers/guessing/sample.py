"""The first rows of a delimited file, from which its header and its shape are judged."""

import re
from collections import Counter
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ...state.settings import InputSettings, delimiter_name
from ..decoding.cells import Row, UnclosedQuote, numbered_rows
from .bracketed_times import is_meant_for_second_half, name_of_second_half, with_times_quoted
from .delimiter import SEP_LINE, delimiter_for_width, likeliest_delimiter
from .quoted_rows import are_quoted_baskets, is_quoted_table, without_row_quotes
from .rules import Guess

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
        extent = len(self.cells)
        while extent and not self.cells[extent - 1]:
            extent -= 1
        return extent


class Sample(NamedTuple):
    delimiter: str
    # Lines above the baskets that are no baskets, such as Excel's "sep=;".
    lines_to_skip: int
    rows: list[SampleRow]
    guesses: tuple[str, ...] = ()
    # Whether each row was one quoted cell, and has been split inside the quotes.
    has_quoted_rows: bool = False
    # Whether times in brackets have been kept whole, though spaces separate the cells.
    has_bracketed_times: bool = False

    @property
    def seems_unsplit(self) -> bool:
        """Whether each row is one cell, and most of them look like lists."""
        if len(self.rows) < _FEW_LINES or any(row.extent > 1 for row in self.rows):
            return False
        # Names of several words recur; whole baskets seldom do.
        distinct = {row.cells[0] for row in self.rows}
        lists = sum(len(re.findall(r"[ \t;|,]+", cell)) > 1 for cell in distinct)
        return lists > len(self.rows) / 2


def take_sample(
    text: str, settings: InputSettings, expects_tabs: bool, may_unquote: bool
) -> Sample:
    sample = _as_written(text, settings, expects_tabs, may_unquote)
    may_have_times = settings.header and settings.delimiter in (None, " ") and "[" in text
    if not may_have_times or (quoted := with_times_quoted(text)) == text:
        return sample
    whole = _as_written(quoted, settings, expects_tabs, may_unquote=False)
    if whole.delimiter != " " or _names_both_halves(sample, settings.header):
        return sample
    guess = "a time in brackets is one cell, because --header does not name its halves"
    return whole._replace(guesses=(*whole.guesses, guess), has_bracketed_times=True)


def _names_both_halves(sample: Sample, names: tuple[str, ...]) -> bool:
    """As in `--header ip,time,zone,request`, which checkpoints rely on."""
    if sample.delimiter != " " or not sample.rows:
        return False
    [(usual_width, _)] = Counter(row.extent for row in sample.rows).most_common(1)
    second_half = name_of_second_half(sample.rows[0].cells, names)
    return usual_width == len(names) or is_meant_for_second_half(second_half)


def _as_written(
    text: str, settings: InputSettings, expects_tabs: bool, may_unquote: bool
) -> Sample:
    hint = SEP_LINE.match(text)
    if hint:
        text = "\n" + text[hint.end() :]
    lines_to_skip = 1 if hint else 0
    if settings.delimiter:
        return Sample(settings.delimiter, lines_to_skip, _sample_rows(text, settings.delimiter))
    hinted = Guess(hint[1], "the first line says so") if hint else None
    sample = _split_at(hinted or _delimiter(text, settings, expects_tabs), text, lines_to_skip)
    names_one_column = len(settings.header) == 1 or settings.split
    if may_unquote and not names_one_column and '"' in text:
        return _inside_quotes(sample, text, settings) or sample
    return sample


def _delimiter(text: str, settings: InputSettings, expects_tabs: bool) -> Guess[str]:
    first_line = text.partition("\n")[0].strip('" ').casefold()
    is_one_column_of_lists = first_line in map(str.casefold, settings.split)
    width = len(settings.header) or int(is_one_column_of_lists)
    by_width = delimiter_for_width(text, width) if width else None
    return by_width or likeliest_delimiter(text, expects_tabs)


def _split_at(delimiter: Guess[str], text: str, lines_to_skip: int) -> Sample:
    guess = f"the delimiter is {delimiter_name(delimiter.value)}, because {delimiter.reason}"
    return Sample(delimiter.value, lines_to_skip, _sample_rows(text, delimiter.value), (guess,))


def _inside_quotes(whole: Sample, text: str, settings: InputSettings) -> Sample | None:
    if not whole.rows or any(row.extent > 1 for row in whole.rows):
        return None
    text = without_row_quotes(text)
    inner = _split_at(likeliest_delimiter(text, expects_tabs=False), text, whole.lines_to_skip)
    if len(inner.rows) != len(whole.rows):
        return None
    cells, rows = [row.cells[0] for row in whole.rows], [row.cells for row in inner.rows]
    is_table = settings.format != "basket" and is_quoted_table(cells, rows)
    if not (is_table or (settings.format != "table" and are_quoted_baskets(cells, rows))):
        return None
    guess = "rows are split inside their quotes, because each is one quoted list"
    return inner._replace(guesses=(guess, *inner.guesses), has_quoted_rows=True)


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
