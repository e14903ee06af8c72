"""--split: settles what separates the elements of each column's lists.

The kernel splits a cell that is a Python or JSON list, and any other at the first of its column's
separators that it has.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..guessing.list_cells import are_parted_by_spaces, has_lists, separators_in
from .opening import Opening


class Lists(NamedTuple):
    # By the column's name, with its case folded.
    separators: dict[str, str]
    # With whatever this file has settled.
    opening: Opening
    guesses: list[str]


def settle_lists(opening: Opening, samples: Mapping[str, Sequence[str]]) -> Lists:
    """`samples` has the first cells of each column of --split, under its folded name."""
    spaced, guesses = set(opening.settings.spaced_lists), []
    for name, cells in samples.items():
        if name in spaced or has_lists(cells) or not any(cells):
            continue
        is_spaced = are_parted_by_spaces(cells)
        if is_spaced and opening.is_first_run:
            spaced.add(name)
            guesses.append(f"spaces part the lists of '{name}', because nothing else does")
        elif is_spaced:  # Splitting them now would give one checkpoint two kinds of item.
            cause = "this checkpoint has counted such cells whole"
            _warn(opening, name, f"{cause}; if spaces part its lists, start a new checkpoint")
        elif opening.is_first_run:
            cause = "its first cells have no brackets, '|', ';' or ','"
            _warn(opening, name, f"{cause}; if they are lists, part their items with '|'")
    separators = {name: separators_in(samples[name]) + " " * (name in spaced) for name in samples}
    settings = replace(opening.settings, spaced_lists=tuple(sorted(spaced)))
    return Lists(separators, opening._replace(settings=settings), guesses)


def _warn(opening: Opening, name: str, cause_and_fix: str) -> None:
    message = f"{opening.source.name}: --split split nothing in '{name}', since {cause_and_fix}"
    opening.problems.warn_once(f"unsplit {name}", message)
