"""Items and numbers as the output formats write them."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from ...text import as_text

if TYPE_CHECKING:
    from ...answers.rules import Ratio

_PLACES = 6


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
