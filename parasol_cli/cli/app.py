"""Assembles the typer application, importing only the commands that are asked for."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import is_dataclass
from functools import wraps
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated, Any

import typer
from typer.core import TyperArgument, TyperCommand

from ..kernel._native import vector_path
from .output import write_lines

_PLANNED = (
    "stream",
    "patterns",
    "explain",
    "trend",
    "label",
    "query",
    "support",
    "rules",
    "diff",
    "peek",
    "info",
    "merge",
    "compress",
    "bench",
    "completions",
)
COMMANDS = tuple(name for name in _PLANNED if find_spec(f"parasol_cli.commands.{name}"))


def build(names: Iterable[str] = COMMANDS) -> Any:
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": [], "max_content_width": 100},
    )
    app.callback()(_with_option_groups(parasol))
    commands = {}
    for name in names:
        module = import_module(f"..commands.{name}", __package__)
        commands[name] = _with_option_groups(getattr(module, name))
        app.command(name, cls=getattr(module, "Command", TyperCommand))(commands[name])
    group: Any = typer.main.get_command(app)
    for name, command in commands.items():
        for parameter in group.commands[name].params:
            _convert_directly(parameter, command.__annotations__[parameter.name].__metadata__[0])
            if isinstance(parameter, TyperArgument):
                _describe_plainly(parameter)
    return group


def _convert_directly(parameter: Any, declaration: Any) -> None:
    """Typer imports pydantic to call a parser, which takes longer than a whole small query."""
    parse, process_value = declaration.parser, parameter.process_value

    def convert(context: Any, value: Any) -> Any:
        if isinstance(value, list | tuple):
            return list(map(parse, value))
        if value is None and not parameter.required:
            return None
        return parse(value) if isinstance(value, str) else process_value(context, value)

    if parse:
        parameter.process_value = convert


def _describe_plainly(argument: Any) -> None:
    """Typer's help would show Python's types, as in FILE <list[str]>."""
    name = argument.metavar + ("..." if argument.nargs == -1 else "")
    argument.get_help_record = lambda _: (name, argument.help)
    argument.get_usage_pieces = lambda _: [name if argument.required else f"[{name}]"]


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        write_lines([f"parasol {version('parasol-cli')} (vector path: {vector_path()})".encode()])
        raise typer.Exit


def _show_help(context: typer.Context, is_asked: bool) -> None:
    if is_asked:
        write_lines(context.get_help().encode().split(b"\n"))
        raise typer.Exit


# Typer's own --help defaults to None, and converting that imports pydantic too.
_HELP = inspect.Parameter(
    "help",
    inspect.Parameter.KEYWORD_ONLY,
    default=False,
    annotation=Annotated[
        bool,
        typer.Option("-h", "--help", callback=_show_help, is_eager=True, help="Show this help."),
    ],
)


def parasol(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=_show_version,
            is_eager=True,
            help="Show the version and the vector path in use.",
        ),
    ] = False,
) -> None:
    """Find which items occur together in an endless stream.

    One pass, fixed memory, and a proven lower and upper bound on every count. 'stream' turns
    transactions into a checkpoint; the other commands read checkpoints. No file, or -, means
    standard input.

    \b
    Examples:
      zcat logs.gz | parasol stream -k 1e5 --eps .015 > state.mp
      parasol query state.mp --sigma 0.6
    """


def _with_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the fields of each dataclass parameter, so that commands can share options."""
    groups: dict[str, Any] = {}
    flat: list[inspect.Parameter] = []
    for name, parameter in inspect.signature(command).parameters.items():
        if is_dataclass(parameter.annotation):
            groups[name] = parameter.annotation
            flat += inspect.signature(groups[name]).parameters.values()
        else:
            flat.append(parameter)

    @wraps(command)
    def call(help: bool, **values: Any) -> None:
        for name, group in groups.items():
            values[name] = group(**{field: values.pop(field) for field in group.__match_args__})
        command(**values)

    flat = [parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY) for parameter in [*flat, _HELP]]
    vars(call)["__signature__"] = inspect.Signature(flat)
    call.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return call
