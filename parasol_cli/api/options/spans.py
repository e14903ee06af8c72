"""Lengths on the axis of windows, as they are typed: a duration, or a plain number."""

from typing import NamedTuple

from ...errors import UsageError
from ...quantities import is_duration, parse_count, parse_seconds

# Far more than any log covers, and far less than a date can hold.
_LONGEST_SECONDS = 100 * 366 * 86_400


class Span(NamedTuple):
    amount: int
    is_seconds: bool


def parse_span(text: str) -> Span:
    try:
        amount = parse_seconds(text) if is_duration(text) else parse_count(text)
    except UsageError as error:
        raise UsageError(
            f"'{text}' is neither a duration such as 5m, 1h or 7d, nor a number"
        ) from error
    if is_duration(text) and (amount != int(amount) or amount > _LONGEST_SECONDS):
        raise UsageError(f"'{text}' is not a whole number of seconds up to a hundred years")
    return Span(int(amount), is_duration(text))
