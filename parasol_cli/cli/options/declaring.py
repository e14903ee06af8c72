"""Short ways to declare an option or an argument to typer."""

from collections.abc import Callable
from typing import Any, get_args

import typer

from ...errors import UsageError


def option(*flags: str, help: str, metavar: str, parse: Callable[[str], Any] = str) -> Any:
    def parser(text: str) -> Any:
        try:
            return parse(text)
        except UsageError as error:
            raise typer.BadParameter(str(error)) from error

    return typer.Option(*flags, help=help, metavar=metavar, parser=parser, show_default=False)


def one_of(choices: Any) -> Callable[[str], str]:
    """A parser for the values of a Literal."""

    def parse(text: str) -> str:
        if text not in get_args(choices):
            raise UsageError(f"'{text}' is not one of {', '.join(get_args(choices))}")
        return text

    return parse


def choice(*flags: str, choices: Any, help: str) -> Any:
    return option(*flags, help=help, metavar="|".join(get_args(choices)), parse=one_of(choices))


def flag(*flags: str, help: str) -> Any:
    return typer.Option(*flags, help=help)


def argument(metavar: str, help: str) -> Any:
    return typer.Argument(metavar=metavar, help=help, parser=str, show_default=False)
