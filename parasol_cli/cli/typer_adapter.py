"""Everything that relies on typer's internals, so that a new typer can break only this file.

tests/cli/test_typer_adapter.py checks each of these reliances, and names the one that fails.
"""

import inspect
from collections.abc import Callable, Mapping
from typing import Annotated, Any

import typer
from typer.core import TyperArgument, TyperCommand

from ..api.options.declaring import Declared
from ..errors import UsageError
from ..files.chunks import STDIN
from .printing.output import write_lines

# Where the descriptions start in every section of the help, not counting the indent.
_TERM_WIDTH = 20
# A longer list of choices moves from beside the flag into the description.
_LONGEST_CHOICES = 30


def _help_parameter(flag: str, help: str, text_of: Callable[[Any], str]) -> inspect.Parameter:
    def show(context: typer.Context, is_asked: bool) -> None:
        if is_asked:
            write_lines(text_of(context).encode().split(b"\n"))
            raise typer.Exit

    declaration = typer.Option(flag, callback=show, is_eager=True, help=help)
    return inspect.Parameter(
        f"shows{flag.replace('-', '_')}",
        inspect.Parameter.KEYWORD_ONLY,
        default=False,
        annotation=Annotated[bool, declaration],
    )


def _short_help(context: Any) -> str:
    from .short_help import short_help

    return short_help(context.command, context.get_usage())


# Typer's own --help defaults to None, and converting that imports pydantic, which is slow.
HELP = (
    _help_parameter("-h", "Show a short help.", _short_help),
    _help_parameter("--help", "Show all the help.", lambda context: context.get_help()),
)


class Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """An option such as `--recount FILE...` takes every file after it, so that a glob works."""
        greedy_flags = {
            flag for one in self.params if (one.metavar or "").endswith("...") for flag in one.opts
        }
        spread: list[str] = []
        for argument in args:
            is_file = argument == STDIN or not argument.startswith("-")
            if is_file and len(spread) >= 2 and spread[-2] in greedy_flags:
                spread.append(spread[-2])
            spread.append(argument)
        return super().parse_args(ctx, spread)

    def format_options(self, ctx: Any, formatter: Any) -> None:
        """Without rich, typer would put all options in one list."""
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in self.params:
            sections.setdefault(section_of(parameter), []).append(_help_row(parameter))
        for heading, rows in sections.items():
            if rows:
                with formatter.section(heading):
                    padded = [(term.ljust(_TERM_WIDTH), text) for term, text in rows]
                    formatter.write_dl(padded, col_max=_TERM_WIDTH)


def for_typer(annotation: Any) -> Any:
    """The annotation, with typer's own declaration in the place of a `Declared`."""
    declared = annotation.__metadata__[0]
    if not isinstance(declared, Declared):
        return annotation
    flags, help, metavar, parse = declared

    def parser(text: str) -> Any:
        try:
            return parse(text)
        except UsageError as error:
            raise typer.BadParameter(str(error)) from error

    if metavar is None:
        return Annotated[annotation.__origin__, typer.Option(*flags, help=help)]
    declare: Any = typer.Option if flags else typer.Argument
    declaration = declare(*flags, help=help, metavar=metavar, parser=parser, show_default=False)
    return Annotated[annotation.__origin__, declaration]


def adapt(command: Any, function: Callable[..., None], headings: Mapping[str, str]) -> None:
    """Adjust the command that typer made of `function`. `headings` has parameters' sections."""
    for parameter in command.params:
        declaration = function.__annotations__[parameter.name].__metadata__[0]
        if declaration.parser:
            _convert_directly(parameter, declaration.parser)
        if isinstance(parameter, TyperArgument):
            _show_plain_usage(parameter)
        parameter.rich_help_panel = headings.get(parameter.name)


def section_of(parameter: Any) -> str:
    if isinstance(parameter, TyperArgument):
        return "Arguments"
    return parameter.rich_help_panel or "Options"


def flags_of(parameter: Any) -> tuple[str, ...]:
    """Empty for an argument."""
    return tuple(flag for flag in parameter.opts if flag.startswith("-"))


def metavar_of(parameter: Any) -> str:
    """Empty for an option without a value."""
    return (parameter.metavar or "") + ("..." if parameter.nargs == -1 else "")


def _convert_directly(parameter: Any, parse: Callable[[str], Any]) -> None:
    """Typer imports pydantic to call a parser, which takes longer than a whole small query."""
    process_value = parameter.process_value

    def convert(context: Any, value: Any) -> Any:
        if isinstance(value, list | tuple):
            return list(map(parse, value))
        if value is None and not parameter.required:
            return None
        return parse(value) if isinstance(value, str) else process_value(context, value)

    parameter.process_value = convert


def _show_plain_usage(argument: Any) -> None:
    """Typer's usage line would show Python's types, as in FILE <list[str]>."""
    name = metavar_of(argument)
    argument.get_usage_pieces = lambda _: [name if argument.required else f"[{name}]"]


def _help_row(parameter: Any) -> tuple[str, str]:
    metavar, text = metavar_of(parameter), parameter.help
    if len(metavar) > _LONGEST_CHOICES:
        metavar, text = "NAME", f"One of {metavar.replace('|', ', ')}. {text}"
    return f"{', '.join(flags_of(parameter))} {metavar}".strip(), text
