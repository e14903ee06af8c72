"""Finds, from the first rows of a delimited file, its delimiter and the cells of those rows."""

import re
from collections import Counter
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from .cells import Row, UnclosedQuote, numbered_rows

# In the order that settles ties: commas also turn up in numbers and prose.
DELIMITERS = "\t;|,"
_SAMPLE_ROWS = 1000
_FEW_LINES = 5
_HINT = re.compile(r'"?sep=(.)"?[,;\t ]*(?:\n|\Z)', re.IGNORECASE)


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
    lines_to_skip: int
    rows: list[SampleRow]

    @property
    def seems_unsplit(self) -> bool:
        """Whether each row is one cell, and most of them look like lists."""
        if len(self.rows) < _FEW_LINES or any(row.extent > 1 for row in self.rows):
            return False
        lists = sum(len(re.findall(r"[ \t;|,]+", row.cells[0])) > 1 for row in self.rows)
        return lists > len(self.rows) / 2


def take_sample(text: str, delimiter: str | None, expects_tabs: bool) -> Sample:
    hint = _HINT.match(text)
    if hint:
        text = "\n" + text[hint.end() :]
    delimiter = delimiter or (hint[1] if hint else _likeliest_delimiter(text, expects_tabs))
    return Sample(delimiter, 1 if hint else 0, _sample_rows(text, delimiter))


def rival_delimiter(text: str, delimiter: str) -> str | None:
    """The delimiter that the text seems to have instead of this one, which it lacks."""
    if hint := _HINT.match(text):
        return hint[1] if hint[1] != delimiter else None
    lines = _unquoted_lines(text)
    if any(delimiter in line for line in lines):
        return None
    rival = _likeliest_delimiter(text, expects_tabs=False)
    return rival if _share_split(lines, rival) >= 0.5 else None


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
    lines = _unquoted_lines(text)

    def evidence(delimiter: str) -> tuple[float, int]:
        """The share of lines that it splits, and how many it splits into as many cells."""
        counts = Counter(line.count(delimiter) for line in lines)
        del counts[0]
        return _share_split(lines, delimiter), max(counts.values(), default=0)

    best = max(DELIMITERS, key=evidence)
    if best == "," and _are_commas_prose(lines):
        other = max(DELIMITERS.removesuffix(","), key=evidence)
        if _share_split(lines, other) >= 0.2 or expects_tabs:
            best = other
    if expects_tabs:
        return best if _share_split(lines, best) >= 0.5 else "\t"
    return best if _share_split(lines, best) >= (0.1 if best == "|" else 0.01) else ","


def _unquoted_lines(text: str) -> list[str]:
    # Quoted cells hold anything, whichever delimiter is around them.
    unquoted = re.sub(r'(?m)(^|[\t;|,] *)"[^"]*(?:""[^"]*)*"', r"\1x", text)
    return [line for line in unquoted.split("\n")[:_SAMPLE_ROWS] if line.strip()]


def _share_split(lines: list[str], delimiter: str) -> float:
    return sum(delimiter in line for line in lines) / max(1, len(lines))


def _are_commas_prose(lines: list[str]) -> bool:
    """Whether every comma could be part of a name, as in "Milch 1,5%" or "bread, large"."""
    text = "\n".join(lines)
    if not re.search(r"[^\W\d]", text) or re.search(r",\d+,", text):  # A list of numbers.
        return False
    text = re.sub(r"(?<=\d),(?=\d)", "", text)
    # A table whose cells follow ", " has the same number of them on every line.
    counts = {line.count(",") for line in text.split("\n")}
    return not re.search(",(?! )", text) and (len(counts) > 1 or counts == {0}) and max(counts) < 4
