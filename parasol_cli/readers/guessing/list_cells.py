"""Tells cells that hold lists from prose, addresses and numbers, which have commas too."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ..formats.lists import ListSplitter, bracketed_list

_FEW_CELLS = 3
# The share of cells that must have several elements.
_SEVERAL = 0.25
# The share of elements that must turn up in more than one place of the lists.
_ROAMING = 0.3
# The share of elements that may be too long, or too ragged, for the name of an item.
_PROSE = 0.1
_LONGEST_NAME = 60
_MOST_WORDS = 7
# Prose leaves a space after a comma. Lists without one need only have this many lengths.
_MANY_LENGTHS = 3
_SEPARATOR = re.compile("[,;|]")
_NUMBER = re.compile(r"[-+$€£]?(\d{1,3}(,\d{3})+(\.\d+)?|[\d.]+,\d+) ?[%€]?")


def are_lists(cells: Sequence[str]) -> bool:
    cells = [cell for cell in cells if cell]
    if len(cells) < _FEW_CELLS or any(cell.startswith('{"') and '":' in cell for cell in cells):
        return False
    if sum(map(bool, map(_SEPARATOR.search, cells))) < _SEVERAL * len(cells):
        return False  # Most columns are settled here, without splitting a cell.
    lists = list(map(ListSplitter(cells), cells))
    several = [cell for cell, one in zip(cells, lists, strict=True) if len(one) > 1]
    if len(several) < _SEVERAL * len(cells) or all(map(_NUMBER.fullmatch, several)):
        return False
    elements = [element for one in lists for element in one]
    if sum(map(_is_prose, elements)) > _PROSE * len(elements):
        return False
    lengths = len(set(map(len, lists)))
    if all(bracketed_list(cell) is not None for cell in several) and lengths > 1:
        return True
    is_tight = not any(re.search("[,;|] ", cell) for cell in several)
    return (is_tight and lengths >= _MANY_LENGTHS) or do_items_roam(lists)


def do_items_roam(lists: Sequence[Sequence[str]]) -> bool:
    """Whether items have no fixed place, unlike the parts of "Doe, Jane" or "Reno, NV"."""
    places = defaultdict(set)
    for one in lists:
        for place, item in enumerate(one):
            places[item].add(place)
    items = [item for one in lists for item in one]
    return sum(len(places[item]) > 1 for item in items) > _ROAMING * len(items)


def _is_prose(element: str) -> bool:
    is_long = len(element) > _LONGEST_NAME or len(element.split()) > _MOST_WORDS
    return is_long or element.count("(") != element.count(")") or element.endswith(("!", "?", "."))
