"""The `arff` format of Weka: @attribute lines, then dense or sparse rows below @data."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ....mining.batches import Batch
from ....text import as_text
from ..chained import chained
from ..columns import Columns, NumberedRow, Reading
from ..flags import as_flag, is_present
from ..opening import Opened, Opening
from ..records.line import Malformed
from .declarations import earlier_text, stretches, warn_of_missing_columns, without_marks

_QUOTED = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
_ATTRIBUTE = re.compile(rf"@attribute\s+({_QUOTED}|[^\s{{]+)\s*(\S.*)", re.IGNORECASE)
# A comma, or a value up to the next comma or comment. Only an unclosed quote is left over.
_PIECE = re.compile(rf"""\s*(?:,|%.*|(\d+\s+)?({_QUOTED}|[^\s,%'"][^,%]*)|(\S))""")
_WEIGHT = re.compile(r",\s*\{\s*[\d.]+\s*\}\Z")
_NEEDS_CARE = re.compile(r"""['"%]""")
_ESCAPE = re.compile(r"\\(.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r"}
_MISSING = "?"
_TRUTH_VALUES = ({"0", "1"}, {"f", "t"}, {"false", "true"})
# A file is a matrix of baskets if it has this many true-or-false attributes per other one.
_FLAGS_PER_OTHER = 2


class _Attribute(NamedTuple):
    name: str
    # Empty unless it is nominal.
    values: list[str]

    @property
    def is_true_or_false(self) -> bool:
        return set(map(str.lower, self.values)) in _TRUTH_VALUES

    @property
    def is_true_or_missing(self) -> bool:
        values = [value for value in self.values if value != _MISSING]
        return len(values) == 1 and bool(is_present(values[0]))


def open_arff(opening: Opening) -> Opened:
    return Opened(ArffParser(opening), opening.settings)


class ArffParser:
    def __init__(self, opening: Opening) -> None:
        self._opening = opening
        self._attributes: list[_Attribute] = []
        # Both are set by @data. A sparse row starts from these cells.
        self._columns: Columns | None = None
        self._defaults: list[str] = []
        for text in earlier_text(opening):
            for stretch in stretches(re.sub(rb"(?m)^[ \t]+@", b"@", text), b"@"):
                if stretch.startswith(b"@"):
                    self._declare(as_text(stretch).strip(), 1)

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        numbered = enumerate(map(str.strip, as_text(without_marks(text)).split("\n")), first_line)
        lines = ((number, line) for number, line in numbered if line.strip(",") and line[0] != "%")
        batches = []
        for is_declaration, some in groupby(lines, lambda numbered: numbered[1][0] == "@"):
            if is_declaration:
                for number, line in some:
                    self._declare(line, number)
            elif self._columns:
                batches.append(self._columns.batch(self._rows(some)))
            else:
                raise self._opening.problems.error(
                    next(some)[0], "a row comes before any @data line; check --input-format"
                )
        return chained(batches), 0

    def _declare(self, line: str, number: int) -> None:
        keyword = re.split(r"[\s,]", line, maxsplit=1)[0].lower()
        if keyword in ("@relation", "@attribute") and self._columns:  # Joined with `cat`.
            self._attributes, self._columns = [], None
        if keyword == "@data":
            self._start_data()
        elif keyword == "@attribute":
            try:
                self._attributes.append(_attribute(line))
            except Malformed as error:
                raise self._opening.problems.error(number, str(error)) from None

    def _start_data(self) -> None:
        attributes = self._attributes
        flags = sum(one.is_true_or_false or one.is_true_or_missing for one in attributes)
        is_matrix = flags >= _FLAGS_PER_OTHER * (len(attributes) - flags)
        readings: dict[int, Reading] = {
            place: as_flag
            for place, one in enumerate(attributes)
            if one.is_true_or_missing or (is_matrix and one.is_true_or_false)
        }
        names = [one.name for one in attributes]
        warn_of_missing_columns(names, self._opening)
        self._columns = Columns(names, self._opening, readings=readings, absent=[_MISSING])
        # What a sparse row leaves out has its first value, unless that is the only one.
        self._defaults = [one.values[0] if len(one.values) > 1 else "" for one in attributes]

    def _rows(self, lines: Iterator[tuple[int, str]]) -> Iterator[NumberedRow]:
        for number, line in lines:
            row = _WEIGHT.sub("", line) if line[-1] == "}" else line
            try:
                cells = self._sparse(row) if row.startswith("{") else self._dense(row)
            except Malformed as error:
                self._opening.problems.malformed(number, str(error))
            else:
                yield NumberedRow(number, cells, line)

    def _dense(self, row: str) -> list[str]:
        width = len(self._attributes)
        cells = _values(row) if _NEEDS_CARE.search(row) else row.split(",")
        if len(cells) < width and "," not in row:  # Weka takes white space for a separator too.
            cells = list(map(_unquoted, re.findall(rf"{_QUOTED}|\S+", row)))
        if len(cells) < width or any(cells[width:]):
            raise Malformed(f"{len(cells)} values for {width} attributes")
        return cells

    def _sparse(self, row: str) -> list[str]:
        cells = self._defaults.copy()
        inside, brace, _ = row[1:].rpartition("}")
        if not brace:
            raise Malformed("a sparse row without its closing brace")
        for index, value in _pieces(inside):
            if not index or len(index) > 9 or int(index) >= len(cells):
                raise Malformed(f"a sparse value needs an index from 0 to {len(cells) - 1}")
            cells[int(index)] = _unquoted(value)
        return cells


def _attribute(line: str) -> _Attribute:
    match = _ATTRIBUTE.match(line)
    if not match:
        raise Malformed("an attribute needs a name and a type")
    name, kind = _unquoted(match[1]), match[2]
    if kind.lower().startswith("relational"):
        raise Malformed("relational attributes cannot be read; flatten them in Weka first")
    return _Attribute(name, _values(kind[1:].rpartition("}")[0]) if kind[0] == "{" else [])


def _values(text: str) -> list[str]:
    return [_unquoted(index + value) for index, value in _pieces(text)]


def _pieces(text: str) -> Iterator[tuple[str, str]]:
    """Each value, behind the number and the space that would be its index in a sparse row."""
    for piece in _PIECE.finditer(text):
        index, value, stray = piece.groups("")
        if stray:
            raise Malformed("a quote is not closed")
        if value:
            yield index, value.strip()


def _unquoted(value: str) -> str:
    if value[0] not in "'\"":
        return value
    return _ESCAPE.sub(lambda escape: _ESCAPED.get(escape[1], escape[1]), value[1:-1])
