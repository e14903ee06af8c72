"""Fills option groups from Python's keyword arguments, with the command line's own parsers."""

import os
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from difflib import get_close_matches
from fractions import Fraction
from numbers import Number
from typing import Any, TypeVar, get_args, get_origin

from ...errors import UsageError
from ...text import as_text
from .declaring import Declared
from .group import OptionGroup

Group = TypeVar("Group", bound=OptionGroup)
# Python gets rows, and not text in some format.
_ONLY_FOR_COMMANDS = ("format", "live")


class Keywords:
    """An option has the name of its flag, as in input_format="jsonl". None means its default."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = values
        self._known: set[str] = set()

    def fill(self, group: type[Group]) -> Group:
        declared = {one.name: one.annotation for one in group.parameters()}
        names = declared.keys() - _ONLY_FOR_COMMANDS
        self._known |= names
        given = (name for name in names if self._values.get(name) is not None)
        return group(**{name: _parsed(name, self._values[name], declared[name]) for name in given})

    def refuse_others(self, function: str) -> None:
        """Call this once all groups are filled."""
        for name in self._values.keys() - self._known:
            nearest = get_close_matches(name, self._known, 1)
            advice = f"; did you mean '{nearest[0]}'?" if nearest else ""
            raise TypeError(f"{function}() has no option '{name}'{advice}")


def _parsed(name: str, value: Any, annotation: Any) -> Any:
    declared: Declared = annotation.__metadata__[0]
    if declared.metavar is None:
        if value not in (True, False):
            raise TypeError(f"{name} must be True or False, not {value!r}")
        return bool(value)
    if name == "where" and str(getattr(value, "dtype", "")).lower().startswith("bool"):
        raise TypeError("where takes a condition as text, such as 'status>=500', and not a mask")
    is_one = isinstance(value, str | bytes) or not isinstance(value, Iterable)
    texts = [_as_typed(name, one) for one in ([value] if is_one else value)]
    is_repeatable = any(get_origin(one) is list for one in get_args(annotation.__origin__))
    try:
        if is_repeatable:
            return list(map(declared.parse, texts))
        # A share such as 1/3 has no decimal that could be typed.
        is_exact_share = isinstance(value, Fraction) and 0 < value < 1
        return value if is_exact_share else declared.parse(",".join(texts))
    except UsageError as error:
        raise UsageError(f"{name}: {error}") from error


def _as_typed(name: str, value: Any) -> str:
    if isinstance(value, bytes):
        return as_text(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, timedelta):
        return f"{value.total_seconds()}s"
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Fraction):
        return str(float(value))
    if isinstance(value, bool) or not isinstance(value, str | Number):
        raise TypeError(f"{name} must be text or a number, not {value!r}")
    return str(value)
