"""Assembles the typer application, importing only the commands that are asked for."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import is_dataclass
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from ..kernel._native import vector_path

COMMANDS = (
    "stream",
    "query",
    "support",
    "rules",
    "diff",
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
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(parasol)
    for name in names:
        module = import_module(f".{name}", __package__)
        command_class = getattr(module, "Command", TyperCommand)
        app.command(name, cls=command_class)(_with_option_groups(getattr(module, name)))
    return typer.main.get_command(app)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"parasol {version('parasol-cli')} (vector path: {vector_path()})")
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
    def call(**values: Any) -> None:
        for name, group in groups.items():
            values[name] = group(**{field: values.pop(field) for field in group.__match_args__})
        command(**values)

    flat = [parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY) for parameter in flat]
    vars(call)["__signature__"] = inspect.Signature(flat)
    call.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return call
