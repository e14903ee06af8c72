"""--bins: numbers to ranges. The edges never depend on the data, so summaries still merge."""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

from ...errors import UsageError
from ...state.settings import InputSettings

# An exponent of more digits is no measurement, but an id such as 12e45678.
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
# The powers of ten at which a label is written without an exponent.
_PLAIN_POWERS = range(-6, 16)
_REMEMBERED_DECADES = 256

# Gives the label of a number's range.
RangeOf = Callable[[Decimal], str]


class Bins:
    def __init__(self, settings: InputSettings) -> None:
        self._ranges: dict[str, RangeOf] = {}
        # The columns in which no number has been met, under their folded names.
        self.without_numbers: dict[str, str] = {}
        for option in settings.bins:
            for column, range_of in _parse_option(option):
                if self._ranges.setdefault(column.casefold(), range_of) is not range_of:
                    raise UsageError(f"--bins names '{column}' twice; give it one set of edges")
                self.without_numbers[column.casefold()] = column
        # Under --group-by, an item is its column's value alone.
        self._unnamed = (settings.item or "").casefold()
        # A pattern for the items that may hold a number of these columns. Only str.casefold can
        # judge a name that is not ASCII.
        names = "|".join(map(re.escape, self._ranges))
        self.may_change = "" if self._unnamed else rf"(?i)^(?:{names})=|[^\x00-\x7f]"

    def __call__(self, items: list[str]) -> list[str]:
        if self._unnamed:
            return [self._range_of(item, self._unnamed) for item in items]
        names = [item.rpartition("=")[0] for item in items]
        binned = {name for name in set(names) if name.casefold() in self._ranges}
        return [
            f"{name}={self._range_of(item[len(name) + 1 :], name.casefold())}"
            if name in binned
            else item
            for name, item in zip(names, items, strict=True)
        ]

    def _range_of(self, value: str, column: str) -> str:
        if column not in self._ranges or not _NUMBER.fullmatch(value):
            return value
        self.without_numbers.pop(column, None)
        return self._ranges[column](Decimal(value))


def check_bins(settings: InputSettings) -> None:
    """Raise UsageError for bad edges, or for a column that gives no items."""
    kept = [settings.item] if settings.item else settings.columns
    for column in Bins(settings).without_numbers.values():
        # In JSON, keeping `user` keeps `user.age`.
        if kept and not any(f"{column}.".casefold().startswith(f"{k}.".casefold()) for k in kept):
            fix = "name the column of --item" if settings.item else "add it to --columns"
            raise UsageError(f"--bins names '{column}', which gives no items here; {fix}")


def _parse_option(option: str) -> list[tuple[str, RangeOf]]:
    names, has_edges, edges = option.rpartition("=") if "=" in option else (option, "", "")
    columns = [name.strip() for name in names.split(",")]
    if not all(columns):
        raise UsageError(f"--bins '{option}' names no column; write ms, or ms=0,100,250")
    range_of = _between(_parse_edges(edges, option)) if has_edges else _one_two_five
    return [(column, range_of) for column in columns]


def _parse_edges(text: str, option: str) -> list[Decimal]:
    words = [word.strip() for word in text.split(",")]
    for word in words:
        if not _NUMBER.fullmatch(word):
            raise UsageError(
                f"--bins '{option}': the edge '{word}' is no number; write them as in ms=0,100,250"
            )
    edges = list(map(Decimal, words))
    if any(low >= high for low, high in pairwise(edges)):
        raise UsageError(f"--bins '{option}': each edge must be above the one before it")
    return edges


def _between(edges: Sequence[Decimal]) -> RangeOf:
    labels = [f"{low}..{high}" for low, high in pairwise(["", *map(_written, edges), ""])]
    return lambda number: labels[bisect_right(edges, number)]


def _one_two_five(number: Decimal) -> str:
    if not number:
        return "0"
    return _decade(number.adjusted(), number < 0)(number)


@lru_cache(_REMEMBERED_DECADES)
def _decade(power: int, is_negative: bool) -> RangeOf:
    """The ranges of the numbers whose first digit stands for this power of ten."""
    # A range holds its lower edge, so -1 belongs with the numbers up to -0.5.
    sign = "-" if is_negative else ""
    return _between(sorted(Decimal(f"{sign}{step}e{power}") for step in (0.5, 1, 2, 5, 10)))


def _written(edge: Decimal) -> str:
    """The same text for equal numbers, however they were spelt."""
    if not edge:
        return "0"
    is_plain = edge.adjusted() in _PLAIN_POWERS
    digits, _, power = format(edge, "f" if is_plain else "e").partition("e")
    if "." in digits:
        digits = digits.rstrip("0").removesuffix(".")
    return digits if is_plain else f"{digits}e{int(power)}"
