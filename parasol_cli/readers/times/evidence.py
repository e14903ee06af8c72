"""Sorts a file's first stamps by form and place, and says how much they act like times."""

import re
import time
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from statistics import median_low

from ...text import as_text
from .habit import Spot
from .stamps import DAY, YEAR, Kind, Stamp, Trust, stamps_in, tags_of

_SPACE = ord(" ")
# The bits of a stamp's extras, such as "PM" and "CET".
_EXTRAS = (1, 2, 4)
# Before a bracket there may be more words than the first lines had, such as a list of proxies.
_SPARE_WORDS = 4
_QUARTER_HOUR = 900


class Candidate:
    """The stamps of one form at one place, each under the number of its text."""

    def __init__(self, stamps: dict[int, Stamp], texts: Mapping[int, bytes]) -> None:
        self.stamps, self.texts = stamps, texts
        number, self.first = next(iter(stamps.items()))
        self.first_text = texts[number]
        self.form, self.key = self.first.form, as_text(self.first.key)
        self.times = [stamp.seconds for stamp in stamps.values()]
        self.is_yearless = tags_of(self.first.tags).kind == Kind.YEARLESS

    def __len__(self) -> int:
        return len(self.stamps)

    @property
    def opens_line(self) -> bool:
        return self.first.words == 0 and not self.key

    @property
    def is_number(self) -> bool:
        return self.form.trust == Trust.NUMBER

    @cached_property
    def is_orderly(self) -> bool:
        """Whether the times mostly run one way, or at least lie near their neighbours. Ids jump."""
        steps = [later - earlier for earlier, later in pairwise(self.times)]
        if len(steps) < 2:
            return True
        one_way = max(sum(step >= 0 for step in steps), sum(step <= 0 for step in steps))
        usual_step, span = median_low(map(abs, steps)), max(self.times) - min(self.times)
        if self.is_number and usual_step > 60 * DAY:
            return False
        return one_way >= 0.8 * len(steps) or usual_step <= max(span / 8, 3600)

    def lies_ahead(self, by: int = YEAR) -> bool:
        return not self.is_yearless and median_low(self.times) > time.time() + by

    def overlaps(self, other: "Candidate") -> bool:
        return any(a.start < b.end and b.start < a.end for a, b in self._beside(other)[:1])

    def agrees_with(self, other: "Candidate") -> bool:
        """Whether both say the same moment, apart from the zone and the year."""
        pairs = self._beside(other)
        same = sum((a.seconds - b.seconds + 2) % _QUARTER_HOUR <= 4 for a, b in pairs)
        return 2 * same > len(pairs)

    def _beside(self, other: "Candidate") -> list[tuple[Stamp, Stamp]]:
        return [(one, other.stamps[at]) for at, one in self.stamps.items() if at in other.stamps]

    def spot(self) -> Spot:
        stamps, first = self.stamps.values(), self.first
        # A place or an extra that few stamps have belongs to a message.
        places = Counter(stamp.words for stamp in stamps)
        words = [place for place, count in places.items() if 20 * count >= max(places.values())]
        extras = [
            bit for bit in _EXTRAS if 2 * sum(bool(s.extras & bit) for s in stamps) > len(self)
        ]
        is_set_off = first.words > 0 and first.opener != _SPACE and not self.is_number
        indented = sum(self.texts[number][:1].isspace() for number in self.stamps)
        return Spot(
            self.form.format,
            is_given=not self.form.example,
            extras=sum(extras) | _usual_extras(self.form.format, self.form.example),
            key=first.key,
            fewest_words=1 if is_set_off else min(words),
            most_words=max(words) + _SPARE_WORDS * is_set_off,
            opener=first.opener,
            may_be_indented=2 * indented > len(self),
            example=as_text(self.first_text[first.start : first.end]),
        )


def _usual_extras(format_: str, example: str) -> int:
    """Where an offset is the rule, it counts even if the first lines had none."""
    return _EXTRAS[2] if example and format_.startswith(("%F", "%Y", "%d/%b")) else 0


def candidates(texts: Mapping[int, bytes], given_format: str | None) -> list[Candidate]:
    groups: dict[object, dict[int, Stamp]] = defaultdict(dict)
    for number, text in texts.items():
        is_indented = text[:1].isspace()
        for one in stamps_in(text, given_format):
            if one.form.trust == Trust.DAY and (one.start, one.end) != (0, len(text)):
                continue
            # A number's meaning hangs on its column, so each place is a candidate of its own.
            words = one.words if one.form.format == "%s" else min(one.words, 1)
            place = (one.key, one.opener, 0 if one.key else words, is_indented)
            groups[one.form.format, place].setdefault(number, one)
    return [Candidate(stamps, texts) for stamps in groups.values()]


def readings_of(chosen: Candidate, everyone: Sequence[Candidate]) -> list[Candidate]:
    """The best ways to read the text that `chosen` covers. Several mean that it is ambiguous."""
    same = [one for one in everyone if one is chosen or one.overlaps(chosen)]
    same = [one for one in same if len(one) >= 0.9 * max(map(len, same))]
    same = [one for one in same if not one.lies_ahead()] or same
    # "Mar 21 14:05:07 2026" is more than a syslog stamp.
    line = next((at for at in same[0].stamps if all(at in one.stamps for one in same)), None)
    if line is None:
        return [chosen]
    end = max(one.stamps[line].end for one in same)
    same = [one for one in same if one.stamps[line].end == end]
    same = [one for one in same if len(one) == max(map(len, same))]
    same.sort(key=lambda one: one.stamps[line].start)
    if not any(one.form.trust in (Trust.RIVAL, Trust.LIKELIER, Trust.DAY) for one in same):
        return same[:1]
    return list({one.form.format: one for one in reversed(same)}.values())[::-1]


def word_before(candidate: Candidate) -> str:
    """The word that most of its stamps follow, if there is one."""
    words = Counter(
        b"".join(re.findall(rb"[A-Za-z]+", candidate.texts[number][: stamp.start])[-1:])
        for number, stamp in candidate.stamps.items()
        if re.search(rb"[A-Za-z]\W{0,3}\Z", candidate.texts[number][: stamp.start])
    )
    usual = [word for word, count in words.items() if 2 * count > len(candidate)]
    return as_text(usual[0]).lower() if usual else ""
