"""Judges cells that may hold lists: whether they do, and what separates their elements."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from ...kernel._native import is_bracketed_list, list_elements

# From the one least likely to be part of a name.
_SEPARATORS = "|;,"
# Where cells hold two kinds, the less likely one separates if this share of the lists have it.
_TO_SEPARATE = 0.1
# Fewer different cells of several words could be names, such as "whole milk" and "milk powder".
_FEW_SPACED_CELLS = 5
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


def separators_in(cells: Sequence[str]) -> str:
    """Those that these cells do not show to be parts of names, as in "milk, whole;tea"."""
    plain = (cell for cell in cells if not is_bracketed_list(cell))
    kinds = [found for cell in plain if (found := [one for one in _SEPARATORS if one in cell])]
    cells_with = Counter(separator for found in kinds for separator in found)
    inner = set()
    for found in kinds:
        common = (one for one in found if cells_with[one] >= _TO_SEPARATE * len(kinds))
        inner |= set(found) - {next(common, found[0])}
    return "".join(separator for separator in _SEPARATORS if separator not in inner)


def has_lists(cells: Sequence[str]) -> bool:
    """Whether any cell is plainly a list, without taking spaces for separators."""
    return any(
        _SEPARATOR.search(cell) or (is_bracketed_list(cell) and re.search("['\"]", cell))
        for cell in cells
    )


def are_parted_by_spaces(cells: Sequence[str]) -> bool:
    """Whether the words of these cells are items, as in "7 8 9", and not parts of one name."""
    lists = [list_elements(cell, " ") for cell in set(cells)]
    several = [one for one in lists if len(one) > 1]
    are_codes = all(re.search(r"\d", word) for one in lists for word in one)
    if are_codes:
        return bool(several)
    return len(several) >= _FEW_SPACED_CELLS and do_items_roam(lists)


def are_lists(cells: Sequence[str]) -> bool:
    """As opposed to prose, addresses and numbers, which have commas too."""
    cells = [cell for cell in cells if cell]
    if len(cells) < _FEW_CELLS or any(cell.startswith('{"') and '":' in cell for cell in cells):
        return False
    if sum(map(bool, map(_SEPARATOR.search, cells))) < _SEVERAL * len(cells):
        return False  # Most columns are settled here, without splitting a cell.
    separators = separators_in(cells)
    lists = [list_elements(cell, separators) for cell in cells]
    several = [cell for cell, one in zip(cells, lists, strict=True) if len(one) > 1]
    if len(several) < _SEVERAL * len(cells) or all(map(_NUMBER.fullmatch, several)):
        return False
    elements = [element for one in lists for element in one]
    if sum(map(_is_prose, elements)) > _PROSE * len(elements):
        return False
    lengths = len(set(map(len, lists)))
    if all(map(is_bracketed_list, several)) and lengths > 1:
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
