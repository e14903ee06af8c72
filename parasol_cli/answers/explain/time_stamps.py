"""Tells the items that say when something happened. Any two periods differ in those.

An item is often just one word of a stamp. So it is put where such a word would stand, as in
"2026-03-21 {}" for a clock, and the table of forms says whether the result is a stamp.
"""

import calendar
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ...readers.times.stamps import Stamp, Trust, is_name_of_time, stamps_in, words_in_name
from ...state.plain_summary import PlainSummary
from ...state.settings import ARRIVAL_TIME, FOUND_TIME, InputSettings
from ...text import as_text, item_bytes

_DATE = "{} 14:05:07"
# These, too, are times anywhere: a clock, a month such as 2026-03, and a date with its hour.
_CLOCK, _MONTH_OF_YEAR, _UP_TO_HOUR = "2026-03-21 {}", "{}-21 14:05:07", "{}:05"
# These may as well be ordinary words or numbers. Each is a part of a stamp if most lines have one,
# and then so are the parts listed with it.
_MONTH, _WEEKDAY, _AFTER_CLOCK = "{} 21 14:05:07", "{} Mar 21 14:05:07", "2026-03-21 2:05:07 {}"
_GOES_WITH = {_MONTH: ["Mar {} 14:05:07", "Mar 21 14:05:07 {}"], _DATE: ["260321 {}"]}
_LONGEST_STAMP = 64
_DIGITS_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
# A short word or a number, after any place from --positional. It spares most items a closer look.
_MAY_BE_PART = re.compile(rb"(?:\d+:)?\W{0,3}(?:\D{1,18}|.[\d./-]+)\W{0,3}")
# The last word in the name of a field that holds nothing but times.
_NAMES_OF_TIMES = {"timestamp", "ts", "datetime", "date", "asctime", "epoch"}
_NAMES_OF_VERSIONS = {"version", "release", "build", "tag"}


class TimeStamps:
    def __init__(self, summaries: Sequence[PlainSummary], settings: InputSettings) -> None:
        has_words = settings.format == "words" and not settings.has_tokens
        self._usual = {part for one in summaries if has_words for part in _usual_parts(one)}
        self._companions = [
            frame for usual, _ in self._usual for frame in _GOES_WITH.get(usual, ())
        ]
        self._stamp_shapes: set[bytes] = set()
        self._time_fields = {
            name.strip().casefold()
            for one in summaries
            if one.settings.time and one.settings.time not in (FOUND_TIME, ARRIVAL_TIME)
            for name in one.settings.time.split(",")
        }

    def __call__(self, item: str) -> bool:
        name, is_field, value = item.partition("=")
        if not is_field:
            return self._is_time(item)
        words = words_in_name(name)
        if name.casefold() in self._time_fields or not _NAMES_OF_TIMES.isdisjoint(words[-1:]):
            return True
        if is_name_of_time(name) and _is_epoch(_bare(value)):
            return True
        # Releases are often named for their dates.
        return _NAMES_OF_VERSIONS.isdisjoint(words) and self._is_time(value)

    def _is_time(self, item: str) -> bool:
        """A log may have 100,000 stamps. Those that differ only in digits are tested once."""
        shape = item_bytes(item).translate(_DIGITS_AS_ZEROS)
        if shape in self._stamp_shapes:
            return True
        is_time = self._is_time_by_itself(item)
        if is_time and b"0:00:00" in shape:
            self._stamp_shapes.add(shape)
        return is_time

    def _is_time_by_itself(self, item: str) -> bool:
        word = _bare(item)
        if len(word) > _LONGEST_STAMP:
            return False
        # "+0000]" is the last word of an access log's stamp.
        if item.endswith("]") and len(word) == 5 and word[0] in "+-":
            return bool(_stamps(_AFTER_CLOCK, word))
        if self._usual and _doubtful_part(word) in self._usual:
            return True
        if word.isdigit():
            return any(_stamps(frame, word) for frame in self._companions)
        return _is_surely_time(word)


def _bare(word: str) -> str:
    """Without the brackets and punctuation that stick to a word of a line."""
    return word.lstrip("[(\"'<").rstrip("])\"'>,:;|")


def _stamps(frame: str, word: str, start: int = 0) -> list[Stamp]:
    text = item_bytes(frame.format(word))
    return [one for one in stamps_in(text) if (one.start, one.end) == (start, len(text))]


def _is_epoch(word: str) -> bool:
    return word[:1] == "1" and any(one.form.format == "%s" for one in _stamps("{}", word))


def _is_surely_time(word: str) -> bool:
    if not any(map(str.isdigit, word)):
        return False
    if any(one.form.trust != Trust.NUMBER for one in _stamps("{}", word)):
        return True
    if (":" in word and _stamps(_CLOCK, word)) or (
        len(word) == 7 and _stamps(_MONTH_OF_YEAR, word)
    ):
        return True
    # 1.2.30 is more likely a version than a date, and 10.30 a number.
    formats = (one.form.format for one in _stamps(_DATE, word) + _stamps(_UP_TO_HOUR, word))
    return any("%Y" in one or "%F" in one or "%b" in one or one.count("/") == 2 for one in formats)


def _doubtful_part(word: str) -> tuple[str, str] | None:
    """The frame that the word fits, and what tells it from other words that fit that frame."""
    if word.isalpha() and len(word) <= len("September"):
        if word[:3].title() in calendar.month_abbr[1:] and _stamps(_MONTH, word):
            return _MONTH, ""
        return next(((one, "") for one in (_WEEKDAY, _AFTER_CLOCK) if _stamps(one, word)), None)
    if len(word) < 5 or not word[1:].replace(".", "").replace("-", "").replace("/", "").isdigit():
        return None
    if _is_epoch(word):
        return "{}", ""
    # klog joins the level and the date, as in I0321.
    dates = _stamps(_DATE, word, start=word[0].isalpha())
    return (_DATE, "".join("0" if one.isalnum() else one for one in word)) if dates else None


def _usual_parts(summary: PlainSummary) -> Iterator[tuple[str, str]]:
    """A line has one stamp, so the counts of a part's words add up to nearly all lines."""
    lines: Counter[tuple[str, str]] = Counter()
    for item in filter(_MAY_BE_PART.fullmatch, summary.entries.names()):
        word = item.partition(b":")[2] if summary.settings.positional else item
        if part := _doubtful_part(_bare(as_text(word))):
            lines[part] += summary.bounds([item])[0]
    return (part for part, count in lines.items() if 2 * count > summary.n)
