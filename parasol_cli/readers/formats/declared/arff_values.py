"""ARFF's values, where the kernel does not read them: in declarations, and in odd rows.

kernel/columns/arff.cpp reads the rows that Weka reads. An odd row is one that another program has
written more loosely, such as `light rain,,hot`. Only commas separate its values.
"""

import re
from collections.abc import Iterator

from ..records.line import Malformed

QUOTED = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
MISSING = "?"

# Weka's own tokens: a value, the end of a declaration's values, or an unclosed quote.
_NOMINAL = re.compile(rf"""({QUOTED}|[^\s,%}}'"][^\s,%}}]*)|([%}}])|['"]""")
# A comma, a comment, or a value up to either. Only an unclosed quote is left over.
_PIECE = re.compile(rf"""\s*(?:,|(%.*)|(\d+\s+)?({QUOTED}|[^\s,%'"][^,%]*)|(\S))""")
_WEIGHT = re.compile(r",\s*\{\s*[\d.]+\s*\}\Z")
_NEEDS_CARE = re.compile(r"""['"%]""")
_ESCAPE = re.compile(r"\\(.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r"}


def unquoted(value: str) -> str:
    if value[0] not in "'\"":
        return value
    return _ESCAPE.sub(lambda escape: _ESCAPED.get(escape[1], escape[1]), value[1:-1])


def nominal_values(text: str) -> list[str]:
    """The values of a declaration, given what follows its opening brace."""
    values = []
    for value, end in _NOMINAL.findall(text):
        if end:
            break
        if not value:
            raise Malformed("a quote is not closed")
        values.append(unquoted(value))
    return values


def odd_row_cells(row: str, defaults: list[str]) -> list[str]:
    """One for each attribute. That of a missing value is empty."""
    comment = next((piece.start(1) for piece in _PIECE.finditer(row) if piece[1]), None)
    if (bare := row[:comment].rstrip()).endswith("}"):
        row = _WEIGHT.sub("", bare)
    return _sparse(row, defaults) if row.startswith("{") else _dense(row, len(defaults))


def _dense(row: str, width: int) -> list[str]:
    needs_care = _NEEDS_CARE.search(row)
    values = [index + value for index, value in _pieces(row)] if needs_care else row.split(",")
    if len(values) < width and "," not in row:
        values = re.findall(rf"{QUOTED}|\S+", row)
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
    return "" if value.strip() in ("", MISSING) else unquoted(value)
