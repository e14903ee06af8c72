"""--split: settles what separates the elements of each column's lists.

The kernel splits a cell that is a Python or JSON list, and any other at the first of its column's
separators that it has.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ...errors import ParasolError
from ...mining.batches import NOTHING
from ...mining.routing import marked_block
from ...state.settings import InputSettings
from ...text import as_text
from ..guessing.list_cells import are_parted_by_spaces, has_lists, separators_in
from ..problems import FileProblems, Problems
from .opening import Opened, Opening


class Lists(NamedTuple):
    # By the column's name, with its case folded.
    separators: dict[str, str]
    # With whatever this file has settled.
    opening: Opening
    guesses: list[str]


def settle_lists(
    opening: Opening, samples: Mapping[str, Sequence[str]], arrays: Collection[str] = ()
) -> Lists:
    """`samples` has the first cells of each column of --split, under its folded name.

    `arrays` names the fields that are lists already, so that their spaces belong to their items.
    """
    spaced, guesses = set(opening.settings.spaced_lists), []
    for name, cells in samples.items():
        if name in spaced or name in arrays or has_lists(cells) or not any(cells):
            continue
        is_spaced = are_parted_by_spaces(cells)
        if is_spaced and opening.is_first_run:
            spaced.add(name)
            guesses.append(f"spaces part the lists of '{name}', because nothing else does")
        elif is_spaced:  # Splitting them now would give one checkpoint two kinds of item.
            cause = "since this checkpoint began without splitting them at spaces"
            _warn(opening, name, f"{cause}; if spaces part their items, start a new checkpoint")
        elif opening.is_first_run:
            cause = "which have no '|', ';' or ','"
            _warn(opening, name, f"{cause}; if they are lists, put '|' between their items")
    settings = replace(opening.settings, spaced_lists=tuple(sorted(spaced)))
    separators = {name: separators_of(name, settings, cells) for name, cells in samples.items()}
    return Lists(separators, opening._replace(settings=settings), guesses)


def separators_of(name: str, settings: InputSettings, cells: Sequence[str] = ()) -> str:
    return separators_in(cells) + " " * (name in settings.spaced_lists)


def settle_lists_by_reading(
    opening: Opening, open_format: Callable[[Opening], Opened | None]
) -> Lists:
    """For a format whose cells only its own parser can find."""
    names = tuple(map(str.casefold, opening.settings.split))
    quiet = FileProblems(Problems(warn=lambda _: None, strict=False), opening.source.name)
    whole_cells = replace(opening.settings, columns=names, spellings=(), split=(), group_by=())
    plain = opening._replace(settings=whole_cells, problems=quiet, groups=None, recipe=None)
    samples: dict[str, list[str]] = {name: [] for name in names}
    with suppress(ParasolError):  # The real reading reports it.
        opened = open_format(plain)
        batch = opened.parser(opening.sample, 1, False)[0] if opened else NOTHING
        for item in map(as_text, marked_block(batch).names()):
            name, _, cell = item.partition("=")
            samples.get(name, []).append(cell)
    return settle_lists(opening, samples)


def _warn(opening: Opening, name: str, cause_and_fix: str) -> None:
    message = f"--split split nothing in the first cells of '{name}', {cause_and_fix}"
    opening.problems.warn_once(f"unsplit {name}", f"{opening.source.name}: {message}")
