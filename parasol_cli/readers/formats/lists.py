"""--split: a cell that holds a list gives an item for each of its elements."""

import re
from collections import Counter
from collections.abc import Iterable

# From the one least likely to be part of a name.
_SEPARATORS = "|;,"
# Where cells hold two kinds, the less likely one separates if this share of the lists have it.
_TO_SEPARATE = 0.1
_BRACKETED = re.compile(
    r"""\[(.*)\]|\{(.*)\}|(?:frozenset)\(\{(.*)\}\)|c?\((['"].*)\)""", re.DOTALL
)
_ELEMENT = re.compile(
    r"""\s*(?:u?'((?:[^'\\]|\\.)*)'|u?"((?:[^"\\]|\\.)*)"|([^,'"\[\]{}][^,\[\]{}]*))(?:\s*,|\s*)""",
    re.DOTALL,
)
_ESCAPE = re.compile(r"(?:\\u[0-9a-fA-F]{4})+|\\x([0-9a-fA-F]{2})|\\(.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r"}
_NO_VALUE = ("None", "null", "nan", "NaN")


class ListSplitter:
    """A cell is a Python or JSON list, or else is split at the first kind of separator it has."""

    def __init__(self, sample_cells: Iterable[str] = ()) -> None:
        """The sample shows which characters are parts of names, as in "milk, whole;tea"."""
        plain = (cell for cell in sample_cells if bracketed_list(cell) is None)
        kinds = [found for cell in plain if (found := [s for s in _SEPARATORS if s in cell])]
        cells_with = Counter(separator for found in kinds for separator in found)
        inner = set()
        for found in kinds:
            common = (one for one in found if cells_with[one] >= _TO_SEPARATE * len(kinds))
            inner |= set(found) - {next(common, found[0])}
        self._separators = [separator for separator in _SEPARATORS if separator not in inner]

    def __call__(self, cell: str) -> list[str]:
        elements = bracketed_list(cell)
        if elements is None:
            separator = next((one for one in self._separators if one in cell), None)
            elements = cell.split(separator) if separator else [cell]
        return [element for element in map(str.strip, elements) if element]


def bracketed_list(cell: str) -> list[str] | None:
    """The elements of a flat list, tuple or set as Python, JSON, R or PostgreSQL writes it."""
    brackets = _BRACKETED.fullmatch(cell)
    if not brackets:
        return None
    inside = "".join(brackets.groups("")).strip()
    elements, at = [], 0
    while at < len(inside):
        match = _ELEMENT.match(inside, at)
        if not match:
            return None
        single, double, bare = match.groups("")
        if bare.strip() not in _NO_VALUE:
            elements.append(bare or _ESCAPE.sub(_unescaped, single or double))
        at = match.end()
    return elements


def _unescaped(escape: re.Match[str]) -> str:
    if escape[1]:
        return chr(int(escape[1], 16))
    if escape[2]:
        return _ESCAPED.get(escape[2], escape[2])
    return bytes.fromhex(escape[0].replace("\\u", "")).decode("utf-16-be", "replace")
