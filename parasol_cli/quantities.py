"""Counts, shares, sizes and durations as people write them, without floating-point error."""

import math
import re
import time
from collections.abc import Mapping
from fractions import Fraction

from .errors import UsageError

# Leaves room to add two counts in 64 bits.
MAX_COUNT = 2**62

_NUMBER = re.compile(r"((?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:e[-+]?\d{1,2})?) ?([a-z%]*)", re.ASCII)
_COUNT_UNITS = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9}
_SHARE_UNITS = {"": Fraction(1), "%": Fraction(1, 100)}
_SIZE_UNITS = {"": 1, "b": 1} | {
    letter + suffix: 1024**power
    for power, letter in enumerate("kmg", 1)
    for suffix in ("", "b", "ib")
}
_MILLISECONDS = {
    "ms": 1,
    "s": 1000,
    "m": 60_000,
    "min": 60_000,
    "h": 3_600_000,
    "d": 86_400_000,
    "w": 604_800_000,
}


def _parse(text: str, units: Mapping[str, Fraction | int], expected: str) -> Fraction:
    match = _NUMBER.fullmatch(text.strip().lower().replace("_", ""))
    if not match or match[2] not in units:
        raise UsageError(f"'{text}' is not {expected}")
    return Fraction(match[1]) * units[match[2]]


def parse_count(text: str, minimum: int = 1) -> int:
    expected = f"a whole number from {minimum} up, such as 5000, 1e5 or 100k"
    value = _parse(text, _COUNT_UNITS, expected)
    if value.denominator != 1 or not minimum <= value <= MAX_COUNT:
        raise UsageError(f"'{text}' is not {expected}")
    return int(value)


def parse_count_from_zero(text: str) -> int:
    return parse_count(text, minimum=0)


def parse_k(text: str) -> float:
    return math.inf if text.strip().lower() == "inf" else parse_count(text)


def parse_ratio(text: str) -> Fraction:
    return _parse(text, _SHARE_UNITS, "a number from 0 up, such as .015 or 1.5%")


def parse_share(text: str) -> Fraction:
    share = parse_ratio(text)
    if share > 1:
        hint = f"; for a percentage write {text}%" if share <= 100 and "%" not in text else ""
        raise UsageError(f"'{text}' is more than 1 (100%){hint}")
    return share


def parse_size(text: str) -> int:
    size = _parse(text, _SIZE_UNITS, "a size such as 4096, 512K or 64MiB")
    return min(MAX_COUNT, max(1, int(size)))


def parse_seconds(text: str) -> float:
    seconds = _parse(text, _MILLISECONDS, "a time such as 30s, 5m or 1h") / 1000
    if not seconds:
        raise UsageError("the time must be more than 0")
    return float(seconds)


def is_duration(text: str) -> bool:
    """Five minutes is 5m, and five million is 5M or 5e6."""
    return text.endswith("m") or text.lower().endswith(("s", "min", "h", "d", "w"))


def as_duration(seconds: int) -> str:
    unit = next(one for one in "dhms" if 1000 * seconds % _MILLISECONDS[one] == 0)
    return f"{1000 * seconds // _MILLISECONDS[unit]}{unit}"


def as_utc(seconds: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds))


def as_count(count: float | str, name: str, minimum: int = 1) -> int:
    """Python writes a hundred thousand as 1e5, which is a float; the command line as text."""
    if isinstance(count, str):
        try:
            return parse_count(count, minimum)
        except UsageError as error:
            raise UsageError(f"{name}: {error}") from error
    if not hasattr(count, "__float__"):
        raise TypeError(f"{name} must be a number, not {count!r}")
    if not minimum <= count <= MAX_COUNT or count != int(count):
        raise UsageError(f"{name} must be a whole number from {minimum} up, not {count}")
    return int(count)


def as_k(k: float | str) -> float:
    """An entry limit as an int, or math.inf."""
    return math.inf if k in (math.inf, "inf") else as_count(k, "k")


def as_share(share: Fraction | float | str) -> Fraction:
    """A share from 0 to 1. The float 0.1 means one tenth, not the binary number next to it."""
    if not isinstance(share, Fraction):
        return parse_share(str(share))
    if not 0 <= share <= 1:
        raise UsageError(f"a share must lie between 0 and 1, not {share}")
    return share


def count_above(share: Fraction, n: int) -> int:
    """The smallest count that is more than `share` of n."""
    return math.floor(share * n) + 1


def share_rounded_up(count: int, n: int) -> str:
    """count/n with three significant digits, never below the true value."""
    if not 0 < count < n:
        return "1" if count else "0"
    places = 1
    while count * 10**places < 100 * n:
        places += 1
    whole, part = divmod(math.ceil(Fraction(count * 10**places, n)), 10**places)
    return f"{whole}.{part:0{places}}".rstrip("0").rstrip(".")
