"""How each kind of result looks in each output format."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from ..summary import Itemset, Summary
from ..text import as_text, visible

if TYPE_CHECKING:
    from ..answers.changes import Change
    from ..answers.rules import Ratio, Rule

Result = TypeVar("Result")

_PLACES = 6
_MOST_WILDCARDS = 100


class View(ABC, Generic[Result]):
    # The last column holds the items.
    headings: tuple[str, ...]

    def __init__(self, summary: Summary) -> None:
        self._n = summary.n
        self._settings = summary.settings
        self._last_position = 0
        if summary.settings.positional:
            self._last_position = max(map(_position, summary.entries.names()), default=0)

    @abstractmethod
    def tsv(self, result: Result) -> bytes: ...

    @abstractmethod
    def spmf(self, result: Result) -> bytes: ...

    @abstractmethod
    def json(self, result: Result) -> dict[str, Any]: ...

    @abstractmethod
    def cells(self, result: Result) -> list[str]: ...

    def _readable(self, items: Sequence[bytes]) -> str:
        words = {_position(item): item.partition(b":")[2] for item in items}
        if self._settings.positional and 0 not in words and len(words) == len(items):
            last = min(max(words) + 1, max(self._last_position, *words))
            if last - len(words) <= _MOST_WILDCARDS:
                items = [words.get(position, b"*") for position in range(1, last + 1)]
        separator = " " if self._settings.format == "words" else ", "
        return separator.join(visible(as_text(item)) for item in items)


class ItemsetView(View[Itemset]):
    headings = ("lower", "upper", "share", "items")

    def tsv(self, result: Itemset) -> bytes:
        return b"%d\t%d\t%b" % (result.lower, result.upper, _tabbed(result.items))

    def spmf(self, result: Itemset) -> bytes:
        return b"%b #SUP: %d" % (_spaced(result.items), result.upper)

    def json(self, result: Itemset) -> dict[str, Any]:
        return {"lower": result.lower, "upper": result.upper, "items": _texts(result.items)}

    def cells(self, result: Itemset) -> list[str]:
        lower, upper, items = result
        return [
            f"{lower:,}",
            f"{upper:,}",
            _share_range(lower, upper, self._n),
            self._readable(items),
        ]


class RuleView(View["Rule"]):
    headings = ("support", "confidence", "lift", "rule")

    def tsv(self, result: "Rule") -> bytes:
        numbers = [
            *map(str, result.support),
            *_outward(*result.confidence),
            *_outward(*result.lift),
        ]
        items = _tabbed([*result.antecedent, b"=>", result.consequent])
        return "\t".join(numbers).encode() + b"\t" + items

    def spmf(self, result: "Rule") -> bytes:
        confidence, lift = _outward(*result.confidence)[1], _outward(*result.lift)[1]
        measures = f" #SUP: {result.support[1]} #CONF: {confidence} #LIFT: {lift}"
        return _spaced([*result.antecedent, b"==>", result.consequent]) + measures.encode()

    def json(self, result: "Rule") -> dict[str, Any]:
        return {
            "antecedent": _texts(result.antecedent),
            "consequent": as_text(result.consequent),
            **_named("support", result.support),
            **_named("confidence", [a / b for a, b in result.confidence]),
            **_named("lift", [a / b for a, b in result.lift]),
        }

    def cells(self, result: "Rule") -> list[str]:
        return [
            _range(*(f"{count:,}" for count in result.support)),
            _range(*(f"{a / b:.1%}" for a, b in result.confidence)),
            _range(*(f"{a / b:.2f}" for a, b in result.lift)),
            f"{self._readable(result.antecedent)} → {self._readable([result.consequent])}",
        ]


class ChangeView(View["Change"]):
    headings = ("at least", "old", "new", "items")

    def __init__(self, old: Summary, new: Summary) -> None:
        super().__init__(new)
        self._old_n = old.n

    def tsv(self, result: "Change") -> bytes:
        old = _outward(*((count, self._old_n) for count in result.old))
        new = _outward(*((count, self._n) for count in result.new))
        numbers = "\t".join([_signed(result.guaranteed), *old, *new])
        return numbers.encode() + b"\t" + _tabbed(result.items)

    def spmf(self, result: "Change") -> bytes:
        measures = f" #SUP: {result.new[1]} #OLD: {result.old[1]} #CHANGE: "
        return _spaced(result.items) + (measures + _signed(result.guaranteed)).encode()

    def json(self, result: "Change") -> dict[str, Any]:
        return {
            "change": float(result.guaranteed),
            **_named("old", result.old),
            **_named("new", result.new),
            **_named("old_share", [count / self._old_n for count in result.old]),
            **_named("new_share", [count / self._n for count in result.new]),
            "items": _texts(result.items),
        }

    def cells(self, result: "Change") -> list[str]:
        return [
            f"{math.trunc(result.guaranteed * 10_000) / 10_000:+.2%}",
            _share_range(*result.old, self._old_n),
            _share_range(*result.new, self._n),
            self._readable(result.items),
        ]


def _position(item: bytes) -> int:
    digits = item.partition(b":")[0]
    return int(digits) if digits.isdigit() and len(digits) < 10 else 0


def _escaped(item: bytes) -> bytes:
    return item.replace(b"\\", b"\\\\").replace(b"\t", b"\\t").replace(b"\n", b"\\n")


def _tabbed(items: Sequence[bytes]) -> bytes:
    plain = b"\t".join(items)
    if b"\\" in plain or b"\n" in plain or plain.count(b"\t") >= len(items):
        return b"\t".join(map(_escaped, items))
    return plain


def _spaced(items: Sequence[bytes]) -> bytes:
    return _tabbed(items).replace(b" ", b"\\x20").replace(b"\t", b" ")


def _texts(items: Sequence[bytes]) -> list[str]:
    return list(map(as_text, items))


def _named(name: str, bounds: Sequence[float]) -> dict[str, float]:
    return {f"{name}_lower": bounds[0], f"{name}_upper": bounds[1]}


def _decimal(millionths: int) -> str:
    whole, part = divmod(millionths, 10**_PLACES)
    return f"{whole}.{part:0{_PLACES}}"


def _outward(lower: "Ratio", upper: "Ratio") -> tuple[str, str]:
    """Rounded so that they are still bounds."""
    scale = 10**_PLACES
    return _decimal(lower[0] * scale // lower[1]), _decimal(-(-upper[0] * scale // upper[1]))


def _signed(change: Fraction) -> str:
    return ("+" if change > 0 else "-") + _decimal(math.floor(abs(change) * 10**_PLACES))


def _range(lower: str, upper: str) -> str:
    return lower if lower == upper else f"{lower.rstrip('%')}-{upper}"


def _share_range(lower: int, upper: int, n: int) -> str:
    return _range(f"{lower / max(n, 1):.1%}", f"{upper / max(n, 1):.1%}")
