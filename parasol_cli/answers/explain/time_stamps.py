"""Tells the items that say when something happened. Any two periods differ in those."""

import re
from collections.abc import Sequence

from ...state.plain_summary import PlainSummary
from ...state.settings import ARRIVAL_TIME, FOUND_TIME, InputSettings
from ...text import as_text

_MONTH_NAME = (
    "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)"
)
_WEEKDAY = "(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?)"
_YEAR, _MONTH, _DAY = r"(?:19|20)\d\d", "(?:0[1-9]|1[0-2])", r"(?:0[1-9]|[12]\d|3[01])"
_ANY_DAY = r"(?:0?[1-9]|[12]\d|3[01])"
_HOUR, _SIXTY = r"(?:[01]?\d|2[0-4])", r"[0-6]?\d"
_ZONE = r"(?:z|utc|gmt|[-+][01]\d(?::?[034][05])?)"
_CLOCK = rf"{_HOUR}:[0-5]\d(?::{_SIXTY}(?:[.,:]\d+)?)?(?: ?[ap]m)?(?: ?{_ZONE})?(?: [a-z]{{3,4}})?"
# What may follow a date: the hour alone, or with any separators.
_LOOSE_CLOCK = rf"{_HOUR}(?:[-.:]?{_SIXTY}){{0,2}}(?:[.,]\d+)?{_ZONE}?"
_DATE = (
    rf"(?:{_YEAR}[-/.]{_ANY_DAY}[-/.]{_ANY_DAY}|{_ANY_DAY}[-/.]{_ANY_DAY}[-/.]{_YEAR}"
    rf"|\d\d?/{_ANY_DAY}/\d\d|{_YEAR}-{_MONTH}|{_ANY_DAY}[-/ ]{_MONTH_NAME}[-/ ]\d\d(?:\d\d)?"
    rf"|(?:{_YEAR}[-/ ])?{_MONTH_NAME}[-/ ]+{_ANY_DAY}(?:,? {_YEAR})?)"
)
_EPOCH = r"1\d{9}(?:\.\d+|(?:\d{3}){0,3})"

# These are times wherever they stand.
_CERTAIN = [
    _CLOCK,
    rf"(?:{_WEEKDAY},? )?{_DATE}(?:(?:,? +|[t_:-])(?:{_CLOCK}(?: {_YEAR})?|{_LOOSE_CLOCK}))?",
    rf"{_YEAR}{_MONTH}{_DAY}(?:t{_LOOSE_CLOCK}|-{_HOUR}:.*)",
    r"[-+][01]\d[034][05]\]",  # The last word of an access log's stamp.
]
# These may as well be ordinary words or numbers. The first form of each list is a time if most
# lines have one, and then so are the others.
_IF_USUAL = [
    [_MONTH_NAME, _ANY_DAY, _YEAR],
    [_WEEKDAY],
    ["[ap]m"],
    [rf"(?:19|20)?\d\d{_MONTH}{_DAY}", r"[0-2]\d[0-5]\d[0-6]\d"],
    [rf"{_MONTH}[-/.]{_DAY}"],
    [rf"[iwef]{_MONTH}{_DAY}"],  # glog joins the level and the date.
    [_EPOCH],
]
# Words in the names of fields.
_NAMES_OF_TIMES = {"timestamp", "ts", "datetime", "date", "asctime", "epoch"}
_NAMES_OF_TIMES_OR_DURATIONS = {"time", "t", "dt", "at", "created", "updated", "start", "end"}
_NAMES_OF_VERSIONS = {"version", "release", "build", "tag"}


class TimeStamps:
    def __init__(self, summaries: Sequence[PlainSummary], settings: InputSettings) -> None:
        forms = list(_CERTAIN)
        if settings.format == "words" and not settings.templates:
            forms += (form for summary in summaries for form in _usual_forms(summary))
        self._is_stamp = _as_word("|".join(dict.fromkeys(forms))).fullmatch
        self._is_epoch = _as_word(_EPOCH).fullmatch
        self._time_fields = {
            name.strip().casefold()
            for one in summaries
            if one.settings.time and one.settings.time not in (FOUND_TIME, ARRIVAL_TIME)
            for name in one.settings.time.split(",")
        }

    def __call__(self, item: str) -> bool:
        name, is_field, value = item.partition("=")
        if not is_field:
            return bool(self._is_stamp(item))
        words = _words_of(name)
        if name.casefold() in self._time_fields or _names_a_time(words):
            return True
        if not _NAMES_OF_TIMES_OR_DURATIONS.isdisjoint(words) and self._is_epoch(value):
            return True
        # Releases are often named for their dates.
        return _NAMES_OF_VERSIONS.isdisjoint(words) and bool(self._is_stamp(value))


def _as_word(form: str) -> re.Pattern[str]:
    """With the brackets and punctuation that stick to a word of a line."""
    return re.compile(rf"""[\[("'<]*(?:{form})[\])"'>,:;|]*""", re.IGNORECASE)


def _words_of(name: str) -> list[str]:
    """`event.createdAt` has the words event, created and at."""
    return [word.lower() for word in re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)]


def _names_a_time(words: list[str]) -> bool:
    """`order_date` does; `date_format`, `hour` and `tenure_month` do not."""
    return bool(words) and words[-1] in _NAMES_OF_TIMES


def _usual_forms(summary: PlainSummary) -> list[str]:
    """A line has one stamp, so the counts of a form's words add up to nearly all lines."""
    # One group for each form, so that a single match says which form a word has.
    matcher = _as_word("|".join(f"({forms[0]})" for forms in _IF_USUAL))
    lines = [0] * len(_IF_USUAL)
    for item in summary.entries.names():
        word = item.partition(b":")[2] if summary.settings.positional else item
        if (match := matcher.fullmatch(as_text(word))) and match.lastindex:
            lines[match.lastindex - 1] += summary.bounds([item])[0]
    usual = (forms for forms, count in zip(_IF_USUAL, lines, strict=True) if 2 * count > summary.n)
    return [form for forms in usual for form in forms]
