"""What -h prints: one screen, with the examples, their options, and the names of all others."""

import textwrap
from typing import Any

from .manual.definitions import Parameter, describe

_WIDTH = 80
_TERM_WIDTH = 20
_MOST_LINES = 30


def short_help(typer_command: Any, usage: str) -> str:
    command = describe(typer_command)
    top = [usage, "", *_wrapped(command.summary, "  "), "", "Examples:"]
    top += [f"  {example}" for example in command.examples]
    if command.subcommands:
        rows = (f"  {one.name:<12} {one.summary}" for one in command.subcommands)
        footer = "'parasol COMMAND -h' is one command's short help, and --help its full one."
        return "\n".join([*top, "", "Commands:", *rows, "", footer])
    options = [one for one in command.options if one.flags not in (("-h",), ("--help",))]
    # Those that the examples use come first, and as many are explained as there is room for.
    words = {word for example in command.examples for word in example.split()}
    options.sort(key=lambda one: words.isdisjoint(one.flags))
    screens = (_screen(top, options, count) for count in range(len(options), -1, -1))
    return "\n".join(next(lines for lines in screens if len(lines) <= _MOST_LINES))


def _screen(top: list[str], options: list[Parameter], count: int) -> list[str]:
    explained = [line for one in options[:count] for line in _option_lines(one)]
    others = " ".join(
        sorted((one.flags[-1] for one in options[count:]), key=lambda f: f.strip("-"))
    )
    return [
        *top,
        *(["", "Options:", *explained] if explained else []),
        *(["", "Other options:", *_wrapped(others, "  ")] if others else []),
        "",
        "--help explains everything.",
    ]


def _option_lines(option: Parameter) -> list[str]:
    metavar = "NAME" if option.choices else option.metavar
    term = f"  {', '.join(option.flags)} {metavar}".ljust(_TERM_WIDTH + 1) + " "
    choices = f"One of {', '.join(option.choices)}. " if option.choices else ""
    return _wrapped(choices + option.help, " " * (_TERM_WIDTH + 2), term)


def _wrapped(text: str, indent: str, first_indent: str | None = None) -> list[str]:
    return textwrap.wrap(
        text,
        _WIDTH,
        initial_indent=first_indent or indent,
        subsequent_indent=indent,
        break_on_hyphens=False,
    )
