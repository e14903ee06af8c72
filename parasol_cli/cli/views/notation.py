"""Items and numbers as the output formats write them."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from ...text import as_text, item_bytes

if TYPE_CHECKING:
    from ...answers.rules import Ratio

_PLACES = 6
# A spreadsheet runs a cell that starts with = + - or @, or their full-width forms, even after
# spaces or a quote. Where lists are separated by semicolons or tabs, a cell starts after each.
_BEFORE_FORMULA = re.compile(r'(?:^|(?<=[;\t\r\n]))(?=[ "]*[-=+@\uff0d\uff1d\uff0b\uff20])')
_HARMLESS = re.compile(r"-|-[0-9]+(\.[0-9]+)?")


def _escaped(item: bytes) -> bytes:
    item = item.replace(b"\\", b"\\\\").replace(b"\t", b"\\t")
    return item.replace(b"\n", b"\\n").replace(b"\r", b"\\r")


def tabbed(items: Sequence[bytes]) -> bytes:
    plain = b"\t".join(items)
    if b"\\" in plain or b"\n" in plain or b"\r" in plain or plain.count(b"\t") >= len(items):
        return b"\t".join(map(_escaped, items))
    return plain


def spaced(items: Sequence[bytes]) -> bytes:
    return tabbed(items).replace(b" ", b"\\x20").replace(b"\t", b" ")


def csv_line(cells: Sequence[str | float | None]) -> bytes:
    return item_bytes(",".join(map(_csv_cell, cells)))


def _csv_cell(cell: str | float | None) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else str(cell)
    if _HARMLESS.fullmatch(cell):
        return cell
    text = "'" * cell.startswith(("\t", "\r", "\n")) + _BEFORE_FORMULA.sub("'", cell)
    needs_quotes = text != text.strip() or any(character in text for character in ',;"\t\r\n')
    return '"' + text.replace('"', '""') + '"' if needs_quotes else text


def texts(items: Sequence[bytes]) -> list[str]:
    return list(map(as_text, items))


def bound_names(*names: str) -> list[str]:
    return [f"{name}_{end}" for name in names for end in ("lower", "upper")]


def named(name: str, bounds: Sequence[float]) -> dict[str, float]:
    return {f"{name}_lower": bounds[0], f"{name}_upper": bounds[1]}


def _decimal(millionths: int) -> str:
    whole, part = divmod(millionths, 10**_PLACES)
    return f"{whole}.{part:0{_PLACES}}"


def outward(lower: "Ratio", upper: "Ratio") -> tuple[str, str]:
    """Rounded so that they are still bounds."""
    scale = 10**_PLACES
    return _decimal(lower[0] * scale // lower[1]), _decimal(-(-upper[0] * scale // upper[1]))


def signed(change: Fraction) -> str:
    return ("+" if change > 0 else "-") + _decimal(math.floor(abs(change) * 10**_PLACES))


def as_range(lower: str, upper: str) -> str:
    return lower if lower == upper else f"{lower.rstrip('%')}-{upper}"


def share_range(lower: int, upper: int, n: int) -> str:
    return as_range(f"{lower / max(n, 1):.1%}", f"{upper / max(n, 1):.1%}")
