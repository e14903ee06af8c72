"""Decides which field of a file's first records holds their time."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...kernel._native import usual_time_fields
from ...state.settings import FOUND_TIME, InputSettings
from ...text import as_text, item_bytes
from .choosing import Readings
from .evidence import Candidate, candidates, readings_of
from .stamps import DAY, Trust, is_name_of_time

_NAMES_OF_ZONES = ("tz", "timezone", "time_zone", "utc_offset")
_NO_VALUES = (b"", b"-", b"null")


class Choice(NamedTuple):
    """Stamps that are believed, and the fields that they are in, if any."""

    fields: tuple[str, ...]
    # How many of them give no items.
    dropped_fields: int
    readings: Readings

    @property
    def is_weak(self) -> bool:
        first = self.readings[0]
        return first.form.trust == Trust.DAY or (first.is_number and not self.dropped_fields)


class FieldChooser:
    def __init__(self, records: Sequence[Sequence[bytes]], settings: InputSettings) -> None:
        self._records, self._count, self._format = records, len(records), settings.time_format
        self._named = () if settings.time == FOUND_TIME else tuple((settings.time or "").split(","))
        # The values of each field, under the numbers of their records.
        self._columns: dict[str, dict[int, bytes]] = defaultdict(dict)
        self._spellings: dict[str, str] = {}
        for number, items in enumerate(records):
            for item in items:
                name, _, value = item.lstrip(b"\0").partition(b"=")
                if value not in _NO_VALUES:
                    folded = as_text(name.lower())
                    self._columns[folded].setdefault(number, value)
                    self._spellings.setdefault(folded, as_text(name))

    def usual(self) -> list[Choice]:
        """The field that --time names, or else those of a usual name that hold times."""
        found: list[Choice] = []
        covered: set[int] = set()
        choices = filter(None, (self._choice(one, is_usual=True) for one in self._usual_names()))
        # A field with a clock says more than one with a day alone.
        for choice in sorted(choices, key=lambda one: one.is_weak):
            own = choice.readings[0].stamps.keys() - covered
            is_common = 5 * len(own) >= self._count or self._named
            if own and is_common and (not found or choice.readings[0].is_orderly):
                found.append(choice)
                covered |= own
        is_rare = 2 * len(covered) < self._count
        return [] if is_rare and self.other() else found

    def other(self) -> list[Choice]:
        """The first field of any other name that most records have a time in."""
        names = sorted(self._columns, key=lambda name: not is_name_of_time(self._spellings[name]))
        for name in () if self._named else names:
            if 2 * len(self._columns[name]) < self._count:
                continue
            choice = self._choice((name,), is_usual=False)
            if choice and self._is_believable(choice.readings[0], self._spellings[name]):
                return [choice]
        return []

    def unreadable(self) -> tuple[str, bytes] | None:
        """A field that ought to hold the times and does not, and a record that starts with it."""
        for names in self._usual_names():
            texts = self._texts(names)
            if texts and 2 * len(texts) >= self._count and not self._choice(names, is_usual=True):
                name = self._spellings[names[-1]]
                items = self._records[next(iter(texts))]
                own = item_bytes(name + "=")
                return name, b" ".join(sorted(items, key=lambda item: not item.startswith(own)))
        return None

    def _usual_names(self) -> Iterator[tuple[str, ...]]:
        if self._named:
            yield tuple(name.lower() for name in self._named)
        else:
            yield ("date", "time")
            yield from ((name.decode(),) for name in usual_time_fields())

    def _texts(self, names: Sequence[str]) -> dict[int, bytes]:
        columns = [self._columns.get(name, {}) for name in names]
        return {
            number: b" ".join(column[number] for column in columns)
            for number in columns[0]
            if all(number in column for column in columns)
        }

    def _choice(self, names: tuple[str, ...], is_usual: bool) -> Choice | None:
        dropped, texts = len(names) * is_usual, self._texts(names)
        found = candidates(texts, self._format)
        fitting = [
            one
            for one in found
            if 2 * len(one) >= len(texts) and not (one.is_number and one.lies_ahead())
        ]
        if not fitting:
            return None
        best = min(fitting, key=lambda one: (one.first.start, -len(one)))
        if best.form.format == "%s" and (best.first.words or best.first.key):
            return None  # The time field does not parse, and some number in it is no stand-in.
        # A zone may have a field of its own.
        for zone in _NAMES_OF_ZONES if not best.first.extras and best.form.format != "%s" else ():
            zoned = candidates(self._texts((*names, zone)), self._format)
            if same := [one for one in zoned if one.form == best.form and one.first.extras]:
                names, found, best = (*names, zone), zoned, same[0]
                break
        spelt = tuple(self._spellings[name] for name in names)
        return Choice(spelt, dropped, readings_of(best, found))

    def _is_believable(self, one: Candidate, name: str) -> bool:
        if self._format:
            return True
        if one.form.trust == Trust.DAY or one.first.words > 3 or one.lies_ahead(2 * DAY):
            return False
        if one.is_number:
            return is_name_of_time(name) and one.first.words == 0
        return is_name_of_time(name) or one.is_orderly
