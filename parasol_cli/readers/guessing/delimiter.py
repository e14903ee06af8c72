"""Guesses what separates the cells of a delimited file."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from operator import itemgetter

from ..decoding.cells import Row, UnclosedQuote, numbered_rows
from .rules import Guess, first_verdict

# In the order that settles ties: commas also turn up in numbers and prose.
DELIMITERS = "\t;|,"
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
# Excel names the delimiter in a first line of its own.
SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*(?:\n|\Z)', re.IGNORECASE)
_SAMPLE_LINES = 1000
# The share of lines that a delimiter must split: to overrule a checkpoint or a .tsv name,
_TO_OVERRULE = 0.5
# to be preferred to commas that may be prose,
_TO_BEAT_PROSE = 0.2
# and to be believed with no other evidence.
_TO_BE_BELIEVED = 0.1
# A line with more commas than this is a list, even if a space follows each.
_MOST_COMMAS_IN_PROSE = 3


def rival_delimiter(text: str, delimiter: str) -> str | None:
    """The delimiter that the text seems to have instead of this one, which it lacks."""
    if hint := SEP_LINE.match(text):
        return hint[1] if hint[1] != delimiter else None
    lines = _unquoted_lines(text)
    if any(delimiter in line for line in lines):
        return None
    rival = likeliest_delimiter(text, expects_tabs=False).value
    if _are_commas_prose(lines):
        lines = [_DECIMAL_COMMA.sub("", line) for line in lines]
    return rival if _share_split(lines, rival) >= _TO_OVERRULE else None


def likeliest_delimiter(text: str, expects_tabs: bool) -> Guess[str]:
    fallback = Guess("\t" if expects_tabs else ",", "nothing else splits enough of the lines")
    return first_verdict(_RULES, _Clues(text, expects_tabs)) or fallback


def delimiter_for_width(text: str, width: int) -> Guess[str] | None:
    """For --header, where spaces may separate cells too. None if no delimiter makes even rows."""
    usual_widths = {}
    for delimiter in DELIMITERS + " ":
        widths = Counter(map(len, _first_rows(text, delimiter)))
        usual, rows = max(widths.items(), key=itemgetter(1), default=(0, 0))
        if 2 * rows > widths.total():
            usual_widths[delimiter] = usual
    for delimiter, usual in usual_widths.items():
        if usual == width:
            return Guess(delimiter, "it makes one cell for each name")
    if max(usual_widths.values(), default=0) <= 1:
        return None
    # Cells may hold spaces, but seldom as many in each row.
    even = [one for one, usual in usual_widths.items() if usual > 1]
    return Guess(max(even, key=usual_widths.__getitem__), "it makes rows of the same length")


def _first_rows(text: str, delimiter: str) -> Iterator[Row]:
    with suppress(UnclosedQuote):
        yield from (row for _, row in islice(numbered_rows(text, delimiter), _SAMPLE_LINES) if row)


class _Clues:
    def __init__(self, text: str, expects_tabs: bool) -> None:
        self.has_tab = "\t" in text
        self.expects_tabs = expects_tabs
        self.lines = _unquoted_lines(text)
        self.best = self._best()
        self.share_split = _share_split(self.lines, self.best)

    def _best(self) -> str:
        lines = self.lines
        best = max(DELIMITERS, key=self._evidence)
        if best != "," or not _are_commas_prose(lines):
            return best
        other = max(DELIMITERS.removesuffix(","), key=self._evidence)
        fits_better = _variety(lines, other) < _variety(lines, ",")
        beats_prose = fits_better and _share_split(lines, other) >= _TO_BEAT_PROSE
        return other if self.expects_tabs or beats_prose else best

    def _evidence(self, delimiter: str) -> tuple[float, int]:
        """The share of lines that it splits, and how many it splits into as many cells."""
        counts = Counter(line.count(delimiter) for line in self.lines)
        del counts[0]
        return _share_split(self.lines, delimiter), max(counts.values(), default=0)


def _tabs_as_named(clues: _Clues) -> Guess[str] | None:
    if clues.expects_tabs and clues.has_tab:
        return Guess("\t", "the name ends in .tsv")
    return None


def _splits_many_lines(clues: _Clues) -> Guess[str] | None:
    if clues.share_split >= (_TO_OVERRULE if clues.expects_tabs else _TO_BE_BELIEVED):
        return Guess(clues.best, f"it splits {clues.share_split:.0%} of the first lines")
    return None


def _rare_but_makes_familiar_cells(clues: _Clues) -> Guess[str] | None:
    is_familiar = len(set(_cells(clues.lines, clues.best))) <= len(set(_cells(clues.lines, "\n")))
    if clues.share_split and is_familiar and not clues.expects_tabs:
        return Guess(clues.best, "the cells that it makes are whole lines elsewhere")
    return None


_RULES = (_tabs_as_named, _splits_many_lines, _rare_but_makes_familiar_cells)


def _cells(lines: list[str], delimiter: str) -> list[str]:
    return [cell.strip() for line in lines for cell in line.split(delimiter)]


def _variety(lines: list[str], delimiter: str) -> float:
    """The share of distinct cells. The wrong delimiter glues items together, which raises it."""
    cells = _cells(lines, delimiter)
    return len(set(cells)) / len(cells)


def _unquoted_lines(text: str) -> list[str]:
    # Quoted cells hold anything, whichever delimiter is around them.
    unquoted = re.sub(r'(?m)(^|[\t;|,] *)"[^"]*(?:""[^"]*)*"', r"\1x", text)
    return [line for line in unquoted.split("\n")[:_SAMPLE_LINES] if line.strip()]


def _share_split(lines: list[str], delimiter: str) -> float:
    return sum(delimiter in line for line in lines) / max(1, len(lines))


def _are_commas_prose(lines: list[str]) -> bool:
    """Whether every comma could be part of a name, as in "Milch 1,5%" or "bread, large"."""
    text = "\n".join(lines)
    if not re.search(r"[^\W\d]", text) or re.search(r",\d+,", text):  # A list of numbers.
        return False
    text = _DECIMAL_COMMA.sub("", text)
    # A table whose cells follow ", " has the same number of them on every line.
    counts = {line.count(",") for line in text.split("\n")}
    is_uneven = len(counts) > 1 or counts == {0}
    return is_uneven and max(counts) <= _MOST_COMMAS_IN_PROSE and not re.search(",(?! )", text)
