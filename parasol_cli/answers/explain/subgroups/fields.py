"""Says what a field holds, from its name and from the census of its values."""

import re
from enum import Enum, auto

from ....kernel._native import CensusField, Role
from ....text import as_text
from ..contrast import Contrast

_EXAMPLES = 40
# With no more values than this, numbers are codes, such as a rating or a count of children.
_FEW_VALUES = 12
# A field of numbers may have some other values, such as NA.
_MOSTLY = 0.8
# In a field of ids, at least this share of the values differ.
_NEARLY_ALL = 0.9
# The last words of the names of numbers that say which, and not how much.
_NAMES_OF_CODES = {"status", "code", "release", "version", "build", "port", "zip", "zipcode", "pid"}
_NAMES_OF_IDS = {"id", "uid", "key", "index", "idx", "seq", "row", "rowid", "rownames", "unnamed"}
_LEADING_ZERO = re.compile(rb"=0\d")


class Content(Enum):
    # Items that belong to no field of the records: words, tokens and the items of baskets.
    WORDS = auto()
    LABELS = auto()
    NUMBERS = auto()
    # Nearly every record has a value of its own.
    IDS = auto()
    # Times, and what --where names or --ignore matches.
    EXCLUDED = auto()


def content_of(field: CensusField, contrast: Contrast) -> Content:
    name, settings = as_text(field.name), contrast.settings
    if not name or settings.positional:
        return Content.WORDS
    examples = [item for item, _, _ in field.first_items(_EXAMPLES)]
    roles = list(map(contrast.role_of, examples))
    if Role.TOKEN in roles:  # The token "=" looks like a field.
        return Content.WORDS
    if 2 * roles.count(Role.EXCLUDED) > len(roles):
        return Content.EXCLUDED
    if field.distinct <= _FEW_VALUES and field.error == [0, 0]:
        return Content.LABELS
    last_word = _last_word(name)
    is_asked_for = contrast.is_asked_for(name)
    are_numbers = field.distinct_numbers >= _MOSTLY * field.distinct
    are_codes = last_word in _NAMES_OF_CODES or any(map(_LEADING_ZERO.search, examples))
    are_ids = field.distinct >= _NEARLY_ALL * sum(field.present)
    may_be_cut = last_word not in _NAMES_OF_IDS or (are_ids and is_asked_for)
    if are_numbers and may_be_cut and not are_codes:
        return Content.NUMBERS
    return Content.IDS if are_ids and not is_asked_for else Content.LABELS


def _last_word(name: str) -> str:
    """That of `http.statusCode` is `code`."""
    words: list[str] = re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)
    return words[-1].lower() if words else ""
