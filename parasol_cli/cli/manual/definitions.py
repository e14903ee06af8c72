"""The commands as plain data, so that the generators know nothing of typer."""

import inspect
from typing import Any, NamedTuple

from ..typer_adapter import flags_of, metavar_of, section_of

_FILE_METAVARS = ("FILE", "STATE", "OLD", "NEW")


class Parameter(NamedTuple):
    flags: tuple[str, ...]  # Empty for an argument.
    metavar: str  # Empty for an option without a value.
    help: str
    is_required: bool
    section: str

    @property
    def choices(self) -> list[str]:
        return self.metavar.split("|") if "|" in self.metavar and not self.takes_files else []

    @property
    def takes_files(self) -> bool:
        return all(kind in _FILE_METAVARS for kind in self.metavar.rstrip(".").split("|"))


class Command(NamedTuple):
    name: str
    summary: str
    paragraphs: list[str]
    examples: list[str]
    arguments: list[Parameter]
    options: list[Parameter]
    subcommands: list["Command"]


def describe(command: Any, name: str = "parasol") -> Command:
    prose, _, examples = inspect.cleandoc(command.help).partition("\b\nExamples:\n")
    summary, *paragraphs = (" ".join(part.split()) for part in prose.strip().split("\n\n"))
    parameters = list(map(_parameter, command.params))
    return Command(
        name,
        summary,
        paragraphs,
        [line.strip() for line in examples.splitlines()],
        [parameter for parameter in parameters if not parameter.flags],
        [parameter for parameter in parameters if parameter.flags],
        [describe(one, its_name) for its_name, one in getattr(command, "commands", {}).items()],
    )


def _parameter(parameter: Any) -> Parameter:
    flags, metavar = flags_of(parameter), metavar_of(parameter)
    return Parameter(flags, metavar, parameter.help, parameter.required, section_of(parameter))
