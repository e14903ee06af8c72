"""Sorts the columns of a matrix, which has one for each item, into items, ids and text."""

import re

from ..decoding.cells import Row
from ..formats.flags import is_present
from .header import Header, column_of

_ID_WORDS = (
    "id|tid|index|idx|row|no|nr|num|number|transaction|trans|order|invoice|receipt|basket|bill|"
    "customer|user|member|session"
)
_ID_NAME = re.compile(rf"unnamed: \d+|#|({_ID_WORDS})[ _.]?(id|no|nr|num|number)?|.*[ _.]id")
_CAMEL_ID_NAME = re.compile(r".*[a-z](Id|ID)")
# So many values do not all differ by chance.
_FEWEST_IDS = 5
_FEW_ITEMS = 3
_ZERO_IDS = 0.25
# Unlike counts and measurements, quantities in baskets are mostly zero.
_ZEROS = 0.5
_QUANTITY = re.compile(r"-?\d+([.,]0+)?")
# A table has other columns besides; a matrix has at most one for this many items.
_ITEMS_PER_TEXT = 5


class Matrix:
    def __init__(self, header: Header, rows: list[Row]) -> None:
        self._header = header
        self._columns = [column_of(rows, place) for place in range(len(header.names))]
        self._presence = [{cell: is_present(cell) for cell in set(one)} for one in self._columns]
        # By place, with the reason.
        self.ids: dict[int, str] = {}
        self.texts: list[int] = []
        self.flags: list[int] = []
        for place in range(len(header.names)):
            if reason := self._why_id(place):
                self.ids[place] = reason
            else:
                (self.texts if self._is_text(place) else self.flags).append(place)

    @property
    def is_evident(self) -> bool:
        """Whether to suspect a matrix where nobody has said that it is one."""
        flags = self.flags
        too_few = max(_FEW_ITEMS, _ITEMS_PER_TEXT * len(self.texts))
        if len(flags) < too_few or len(self._columns[0]) < _FEW_ITEMS:
            return False
        meanings = {cell: one for place in flags for cell, one in self._presence[place].items()}
        if set(meanings.values()) != {True, False}:
            return False
        quantities = {cell for cell in meanings if re.search("[2-9]|1[01]|0[.,]0*1", cell)}
        if not quantities:
            return True
        zeros = [sum(not meanings[cell] for cell in self._columns[place]) for place in flags]
        is_sparse = all(zeros) and sum(zeros) > _ZEROS * len(flags) * len(self._columns[0])
        return is_sparse and len(flags) > _FEW_ITEMS and all(map(_QUANTITY.fullmatch, quantities))

    def _why_id(self, place: int) -> str | None:
        name, column = self._header.cells[place], self._columns[place]
        is_leading = not self.flags
        if not name and (is_leading or any(column)):
            return "it has no name, like an index"
        absent = sum(self._presence[place][cell] is False for cell in column)
        all_differ = len(set(column)) == len(column)
        is_named_so = _ID_NAME.fullmatch(name.lower()) or _CAMEL_ID_NAME.fullmatch(name)
        # An index starts at 0, so a few values may look like an absent item.
        is_seldom_absent = absent <= max(1, _ZERO_IDS * len(column))
        if is_named_so and is_seldom_absent and (all_differ or not set(column) <= {"0", "1"}):
            return "it is named like an id"
        if is_leading and all_differ and len(column) >= _FEWEST_IDS:
            return "its values all differ"
        return None

    def _is_text(self, place: int) -> bool:
        column = [cell for cell in self._columns[place] if cell]
        return 2 * sum(self._presence[place][cell] is None for cell in column) > len(column)
