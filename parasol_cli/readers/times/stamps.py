"""The kernel's table of forms, and the stamps that it finds by them."""

import re
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from ...kernel import _native
from ...text import as_text, item_bytes

DAY = 86_400
YEAR = 366 * DAY
# A clock in any form, known or not. It is no part of a MAC or IPv6 address, or of a file's name.
CLOCK = re.compile(rb"(?<![\d:_])[0-2]?\d:[0-5]\d:[0-6]\d(?!\d|:\w\w:)")

_UTC_ZONE, _FIRST_AMBIGUOUS_ZONE = 64, 128
# A stamp is near the start of a line. This many dates before it are values already.
_MOST_PLACES = 12
_LONGEST_TEXT = 4096


class Trust(IntEnum):
    """As in kernel/parse/time_forms.hpp."""

    SURE = 0
    RIVAL = 1
    LIKELIER = 2
    NUMBER = 3
    FALLBACK = 4
    DAY = 5


class Kind(IntEnum):
    """This and Fit are as in kernel/parse/time_stamp.hpp."""

    NONE = 0
    DATED = 1
    YEARLESS = 2
    UNREADABLE = 3


class Fit(IntEnum):
    HABIT = 0
    LEADING = 1
    ELSEWHERE = 2


class Tags(NamedTuple):
    """What a stamp says besides its seconds."""

    kind: Kind
    fit: Fit
    # Seconds east of UTC, or else perhaps an abbreviation with several meanings.
    offset: int | None
    zone_name: str


@cache
def tags_of(packed: int) -> Tags:
    kind, fit, zone = Kind(packed & 15), Fit(packed >> 4 & 15), packed >> 8
    if zone >= _FIRST_AMBIGUOUS_ZONE:
        name = _native.ambiguous_zone_names()[zone - _FIRST_AMBIGUOUS_ZONE]
        return Tags(kind, fit, None, name.decode())
    return Tags(kind, fit, (zone - _UTC_ZONE) * 900 if zone else None, "")


class Stretch(NamedTuple):
    """Adjacent rows that lie in one window. `stamps` of them have a time of their own."""

    # For `tags_of`. Once the times are in UTC it is 0, and so are the times if they are unknown.
    tags: int
    rows: int
    stamps: int
    earliest: int
    latest: int


class Form(NamedTuple):
    format: str
    example: str
    trust: Trust


@cache
def forms() -> list[Form]:
    rows = _native.time_forms()
    return [Form(as_text(format_), as_text(text), Trust(trust)) for format_, text, trust in rows]


class Stamp(NamedTuple):
    """A part of a text that may be a time. kernel/parse/time_places.hpp explains its place."""

    form: Form
    start: int
    end: int
    words: int
    opener: int
    key: bytes
    # On the writer's clock, since 1970 or since the start of a leap year.
    seconds: int
    tags: int
    extras: int


def stamps_in(text: bytes, given_format: str | None = None) -> list[Stamp]:
    """From left to right, in every form that fits."""
    found = _native.stamps_in(text[:_LONGEST_TEXT], item_bytes(given_format or ""), _MOST_PLACES)
    table = [Form(given_format, "", Trust.SURE)] if given_format else forms()
    return [Stamp._make((table[form], *rest)) for form, *rest in found]


def words_in_name(name: str) -> list[str]:
    """`event.createdAt` has the words event, created and at."""
    return [word.lower() for word in re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)]


def is_name_of_time(name: str) -> bool:
    """Whether a long number under this name is likely to be a time."""
    words = set(words_in_name(name))
    return not words.isdisjoint(_WORDS_FOR_TIMES) or any(word.endswith("stamp") for word in words)


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


_WORDS_FOR_TIMES = word_set("""time ts t dt date datetime asctime eventtime epoch instant unix utc
    millis at when logged created updated received occurred start started end rt""")
