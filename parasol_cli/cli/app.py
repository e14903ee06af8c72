"""Assembles the typer application, importing only the commands that are asked for."""

import inspect
from collections.abc import Callable, Iterable
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer

from ..api.options.group import OptionGroup
from ..kernel._native import vector_path
from .printing.output import write_lines
from .typer_adapter import HELP, Command, adapt, for_typer

COMMANDS = (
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


def build(names: Iterable[str] = COMMANDS) -> Any:
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": [], "max_content_width": 100},
    )
    app.callback()(_with_option_groups(parasol))
    functions = {
        name: getattr(import_module(f"..commands.{name}", __package__), name) for name in names
    }
    flattened = {name: _with_option_groups(function) for name, function in functions.items()}
    for name, function in flattened.items():
        app.command(name, cls=Command)(function)
    group: Any = typer.main.get_command(app)
    for name, function in functions.items():
        adapt(group.commands[name], flattened[name], _headings(function))
    return group


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        write_lines([f"parasol {version('parasol-cli')} (vector path: {vector_path()})".encode()])
        raise typer.Exit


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

    One pass, fixed memory, and a proven lower and upper bound on every count. A transaction is
    a line, row or basket of items. 'stream' turns transactions into a checkpoint, which the other
    commands answer from; most take transactions as well. No file, or -, means standard input.

    \b
    Examples:
      zcat logs.gz | parasol stream -k 1e5 --eps .015 > state.mp
      parasol query state.mp --sigma 0.6
    """


def _with_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the options of each group, so that commands can share them."""
    groups = _groups(command)
    members = {name: group.parameters() for name, group in groups.items()}
    parameters = inspect.signature(command).parameters
    flat = [one for name in parameters for one in members.get(name, [parameters[name]])]

    @wraps(command)
    def call(**values: Any) -> None:
        for shown_already in HELP:
            del values[shown_already.name]
        for name, group in groups.items():
            values[name] = group(**{one.name: values.pop(one.name) for one in members[name]})
        command(**values)

    flat = [
        one.replace(kind=inspect.Parameter.KEYWORD_ONLY, annotation=for_typer(one.annotation))
        for one in [*flat, *HELP]
    ]
    vars(call)["__signature__"] = inspect.Signature(flat)
    call.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return call


def _groups(command: Callable[..., None]) -> dict[str, type[OptionGroup]]:
    return {
        name: annotation
        for name, annotation in command.__annotations__.items()
        if OptionGroup in getattr(annotation, "__mro__", ())
    }


def _headings(command: Callable[..., None]) -> dict[str, str]:
    """Each grouped option's section in the help."""
    groups = _groups(command).values()
    return {name: heading for group in groups for name, heading in group.headings().items()}
