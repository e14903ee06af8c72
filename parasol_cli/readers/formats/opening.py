"""What a format is told about a file that is about to be read, and what it answers."""

from collections.abc import Collection
from typing import NamedTuple

from ...kernel._native import Recipe
from ...state.settings import InputSettings
from ..decoding.encoding import TextForm
from ..decoding.lines import Parser
from ..problems import FileProblems
from ..sources.sources import Source
from .groups import Groups


class Opening(NamedTuple):
    source: Source
    form: TextForm
    # The file's first lines, in UTF-8.
    sample: bytes
    # As the options, the checkpoint and the earlier files have settled them.
    settings: InputSettings
    # The names of the settings that were passed in this run, which are never doubted.
    given: Collection[str]
    # Whether the checkpoint has counted nothing yet, so that advice can still be taken.
    is_first_run: bool
    problems: FileProblems
    groups: Groups | None
    # Goes into each batch. With one, a parser gives all fields, and the recipe picks --columns.
    recipe: Recipe | None = None
    threads: int = 1

    @property
    def is_format_guessed(self) -> bool:
        return self.is_first_run and "format" not in self.given


class Opened(NamedTuple):
    parser: Parser
    # With whatever this file has settled.
    settings: InputSettings
    # What was guessed and why, one sentence each.
    guesses: tuple[str, ...] = ()
