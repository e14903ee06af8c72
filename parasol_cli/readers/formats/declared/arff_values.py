"""The parts of ARFF that the kernel does not read: attributes, and odd rows.

kernel/columns/arff.cpp reads the rows that are plainly Weka's. Other programs write more loosely,
as in `light rain,,hot`, where only the commas separate values.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..flags import is_present
from ..records.line import Malformed

_MISSING = "?"
_TRUTH_VALUES = ({"0", "1"}, {"f", "t"}, {"false", "true"})
_NUMERIC_KINDS = ("numeric", "real", "integer")
_NUMBER = re.compile(r"[-+]?[\d.]+(?:[eE][-+]?\d+)?")
_QUOTED = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
_ATTRIBUTE = re.compile(rf"@attribute\s+({_QUOTED}|[^\s{{]+)\s*(\S.*)", re.IGNORECASE)
# As Weka cuts a line: a value, what ends the values, or an unclosed quote.
_TOKEN = re.compile(rf"""({_QUOTED}|[^\s,%{{}}'"][^\s,%}}]*)|([%{{}}])|['"]""")
_EMPTY_CELL = re.compile(r"(?:^|,)\s*(?:,|$)")
# A comma, a comment, or a value up to either. Only an unclosed quote is left over.
_PIECE = re.compile(rf"""\s*(?:,|(%.*)|(\d+\s+)?({_QUOTED}|[^\s,%'"][^,%]*)|(\S))""")
_WEIGHT = re.compile(r",\s*\{\s*[\d.]+\s*\}\Z")
_NEEDS_CARE = re.compile(r"""['"%]""")
_ESCAPE = re.compile(r"\\(.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r"}


class Attribute(NamedTuple):
    name: str
    # Empty unless it is nominal.
    values: list[str]
    is_numeric: bool

    @property
    def is_true_or_false(self) -> bool:
        return set(map(str.lower, self.values)) in _TRUTH_VALUES

    @property
    def is_true_or_missing(self) -> bool:
        values = [value for value in self.values if value != _MISSING]
        return len(values) == 1 and bool(is_present(values[0]))

    @property
    def default(self) -> str:
        """What a sparse row leaves out has the first value, unless that is the only one."""
        if len(self.values) < 2 or (self.is_true_or_missing and self.values[0] == _MISSING):
            return ""
        return self.values[0]

    def allows(self, cell: str) -> bool:
        if self.is_numeric:
            return not cell or bool(_NUMBER.fullmatch(cell))
        return not cell or not self.values or cell in self.values


def parse_attribute(line: str) -> Attribute:
    match = _ATTRIBUTE.match(line)
    if not match:
        raise Malformed("an attribute needs a name and a type")
    name, kind = _unquoted(match[1]), match[2]
    if kind.lower().startswith("relational"):
        raise Malformed("relational attributes cannot be read; flatten them in Weka first")
    values = list(map(_unquoted, _tokens(kind[1:]))) if kind[0] == "{" else []
    return Attribute(name, values, kind.lower().startswith(_NUMERIC_KINDS))


def odd_row_cells(row: str, attributes: list[Attribute], defaults: list[str]) -> list[str]:
    """One for each attribute. That of a missing value is empty."""
    is_sparse = row.startswith("{")
    if not is_sparse and (cells := _as_weka_reads(row, attributes)):
        return cells
    pieces = _PIECE.finditer(row, is_sparse)
    comment = next((piece.start(1) for piece in pieces if piece[1]), None)
    if (bare := row[:comment].rstrip()).endswith("}"):
        row = _WEIGHT.sub("", bare)
    return _sparse(row, defaults) if is_sparse else _dense(row, len(attributes))


def _as_weka_reads(row: str, attributes: list[Attribute]) -> list[str] | None:
    """With spaces as separators too, if each value then suits its attribute."""
    try:
        cells = list(map(_cell, _tokens(row)))
    except Malformed:
        return None
    if len(cells) != len(attributes) or _EMPTY_CELL.search(re.sub(_QUOTED, "x", row)):
        return None
    return cells if all(map(Attribute.allows, attributes, cells)) else None


def _tokens(text: str) -> Iterator[str]:
    for value, end in _TOKEN.findall(text):
        if end:
            return
        if not value:
            raise Malformed("a quote is not closed")
        yield value


def _dense(row: str, width: int) -> list[str]:
    needs_care = _NEEDS_CARE.search(row)
    values = [index + value for index, value in _pieces(row)] if needs_care else row.split(",")
    if len(values) < width and "," not in row:
        values = re.findall(rf"{_QUOTED}|\S+", row)
    if len(values) < width or any(values[width:]):
        raise Malformed(f"{len(values)} values for {width} attributes")
    return list(map(_cell, values))


def _sparse(row: str, defaults: list[str]) -> list[str]:
    cells = defaults.copy()
    inside, brace, _ = row[1:].rpartition("}")
    if not brace:
        raise Malformed("a sparse row without its closing brace")
    for index, value in _pieces(inside):
        if not index or len(index) > 9 or int(index) >= len(cells):
            raise Malformed(f"a sparse value needs an index from 0 to {len(cells) - 1}")
        cells[int(index)] = _cell(value)
    return cells


def _pieces(text: str) -> Iterator[tuple[str, str]]:
    """Each value, behind the number and the space that would be its index in a sparse row."""
    for _, index, value, stray in _PIECE.findall(text):
        if stray:
            raise Malformed("a quote is not closed")
        if value:
            yield index, value.strip()


def _cell(value: str) -> str:
    return "" if value.strip() in ("", _MISSING) else _unquoted(value)


def _unquoted(value: str) -> str:
    if value[0] not in "'\"":
        return value
    return _ESCAPE.sub(lambda escape: _ESCAPED.get(escape[1], escape[1]), value[1:-1])
