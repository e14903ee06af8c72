"""The conditions of --where, as they are written and as the kernel takes them."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ...errors import UsageError
from ...kernel import _native
from ...kernel._native import Test
from ...text import item_bytes

_FORM = re.compile(r"(.*?)(!=|!~|<=|>=|==|=~|[=~<>])(.*)", re.DOTALL)
# As other languages spell them.
_SYNONYMS = {"==": "=", "=~": "~"}
_COMPARISONS = {"<": Test.BELOW, "<=": Test.AT_MOST, ">": Test.ABOVE, ">=": Test.AT_LEAST}


class Condition(NamedTuple):
    # None for the whole line.
    field: str | None
    # One of = != < <= > >= ~ !~
    operator: str
    value: str

    def __str__(self) -> str:
        return f"{self.field or ''}{self.operator}{self.value}"

    @property
    def is_regex(self) -> bool:
        return self.operator.endswith("~")

    @property
    def compares_numbers(self) -> bool:
        return self.operator in _COMPARISONS


def parse_conditions(texts: Iterable[str]) -> list[Condition]:
    return list(map(parse_condition, texts))


def parse_condition(text: str) -> Condition:
    match = _FORM.fullmatch(text)
    if not match:
        raise UsageError(
            f"--where '{text}' is no condition; write FIELD=VALUE, FIELD>=NUMBER or FIELD~REGEX "
            "in quotes, or ~REGEX for the whole line"
        )
    name, operator, value = match[1], _SYNONYMS.get(match[2], match[2]), match[3]
    # "level = error" is spaced for the eye, but a space in "~ 500 " belongs to the pattern.
    if name != name.rstrip() or not operator.endswith("~"):
        value = value.strip(" ")
    condition = Condition(name.strip() or None, operator, value)
    if condition.is_regex:
        try:
            re.compile(value)
        except (re.error, OverflowError, RecursionError) as error:
            raise UsageError(
                f"--where '{text}': '{value}' is no regular expression: {error}"
            ) from error
    elif not condition.field:
        raise UsageError(f"--where '{text}' names no field; only ~ and !~ test the whole line")
    elif condition.compares_numbers:
        try:
            for_kernel(condition)
        except ValueError:
            raise UsageError(
                f"--where '{text}': {operator} compares numbers, and '{value}' is none; "
                "write one such as 500 or 0.25, or match text with = or ~"
            ) from None
    return condition


def for_kernel(condition: Condition) -> _native.Condition:
    field, operator, value = condition
    is_negated = operator.startswith("!")
    if condition.is_regex:
        test = Test.MATCHES
    elif condition.compares_numbers:
        test = _COMPARISONS[operator]
    elif value:
        test = Test.EQUALS
    else:  # An empty value is a missing field.
        test, is_negated = Test.HAS_VALUE, not is_negated
    name = None if field is None else item_bytes(field.casefold())
    native = _native.Condition(name, test, is_negated, item_bytes(value))
    if condition.is_regex:
        from .automaton import shortcuts

        native.set_pattern(re.compile(value).search, *shortcuts(value))
    return native
