"""How an option is declared, once, for the command line and for Python."""

from collections.abc import Callable
from typing import Any, NamedTuple, get_args

from ...errors import UsageError


class Declared(NamedTuple):
    # Empty for an argument.
    flags: tuple[str, ...]
    help: str
    # None for an option that takes no value.
    metavar: str | None = None
    parse: Callable[[str], Any] = str


def option(*flags: str, help: str, metavar: str, parse: Callable[[str], Any] = str) -> Declared:
    return Declared(flags, help, metavar, parse)


def one_of(choices: Any) -> Callable[[str], str]:
    """A parser for the values of a Literal."""

    def parse(text: str) -> str:
        if text not in get_args(choices):
            raise UsageError(f"'{text}' is not one of {', '.join(get_args(choices))}")
        return text

    return parse


def choice(*flags: str, choices: Any, help: str) -> Declared:
    return option(*flags, help=help, metavar="|".join(get_args(choices)), parse=one_of(choices))


def flag(*flags: str, help: str) -> Declared:
    return Declared(flags, help)


def argument(metavar: str, help: str) -> Declared:
    return Declared((), help, metavar)
