"""Folds the findings that are about the same lines, so that one incident is one row or a few."""

from collections import Counter
from statistics import median_high
from typing import NamedTuple

from .counts import Counts, Items
from .finding import Finding
from .subjects import WORDS, Subjects

# A restart brings dozens of messages, and the first few say as much as all.
_MOST_OF_A_KIND = 4
# A row names the items that this share of its lines have. A few lines share fields by chance.
_NEARLY_ALL, _FEWEST_TO_TELL = 0.9, 5


class Incident(NamedTuple):
    finding: Finding
    # Those of its subject, and what nearly all of its lines have besides.
    items: Items
    # How many findings were left out behind it.
    more: int = 0


class Folder:
    def __init__(self, counts: Counts, subjects: Subjects, period: range) -> None:
        self._counts, self._subjects, self._period = counts, subjects, period

    def incidents(self, findings: list[Finding], is_limited: bool) -> list[Incident]:
        kept: list[Finding] = []
        # A message that --ignore names must not come back as its level, or as a flood.
        ignored = [
            one
            for one in findings
            if isinstance(one.subject, str) and not self._subjects.can_be_news(one.subject)
        ]
        left_out: Counter[bool] = Counter()
        for finding in sorted(findings, key=self._rank):
            alike = [one for one in kept if one.is_rise == finding.is_rise]
            absorbing = alike + [one for one in ignored if one.is_rise == finding.is_rise]
            if finding in ignored or self._is_explained(finding, absorbing):
                continue
            # A field that many messages share says more than yet another of the messages.
            peers = [one for one in alike if one.is_message == finding.is_message]
            if is_limited and finding.subject is not None and len(peers) >= _MOST_OF_A_KIND:
                left_out[finding.is_rise] += 1
            else:
                kept.append(finding)
        last = {one.is_rise: one for one in kept if one.subject is not None}
        return [
            Incident(one, self._items(one), left_out[one.is_rise] * (one is last.get(one.is_rise)))
            for one in kept
        ]

    def _rank(self, finding: Finding) -> tuple[object, ...]:
        """The earlier finding absorbs the later, so a message comes before its fields."""
        subject = finding.subject
        return (
            finding.change not in ("silence", "lull"),
            subject is None,
            not finding.is_message,
            not self._subjects.is_error(subject),
            -finding.score,
            self._subjects.items(subject),
        )

    def _is_explained(self, finding: Finding, others: list[Finding]) -> bool:
        """Whether the others have half of the lines by which it is unusual."""
        if not others or finding.change in ("silence", "lull"):
            return False
        place = finding.witness
        shared = sum(self._shared(finding, other, place) for other in others)
        return 2 * shared >= self._excess(finding, place) > 0

    def _excess(self, finding: Finding, place: int) -> int:
        lowers = finding.series.lowers
        return lowers[place] - finding.is_rise * median_high(lowers[: self._period.start])

    def _shared(self, finding: Finding, other: Finding, place: int) -> int:
        if finding.subject is None:
            return self._excess(other, place)
        if other.subject is None or (finding.is_message and other.is_message):
            return 0
        summary, items = self._counts.summary_at(place), self._subjects.items(other.subject)
        count, known = other.series.lowers[place], summary.bounds(items)[0]
        together = summary.bounds({*items, *self._subjects.items(finding.subject)})[0]
        # Under Δ nothing is known of lines, but equal counts are seldom a coincidence.
        if not known:
            return count if count == finding.series.lowers[place] else 0
        # A template's items need not be those of all its lines.
        return count * together // known

    def _items(self, finding: Finding) -> Items:
        """`status=502` becomes `path=/pay, status=502`, and a word becomes its message."""
        subjects = self._subjects
        items = subjects.items(finding.subject)
        if finding.subject is None or finding.is_message:
            return items
        summary = self._counts.summary_at(finding.witness)
        fewest = _NEARLY_ALL * finding.series.lowers[finding.witness]
        names = summary.entries.names()
        others = [names[number] for number in summary.lookup.companions(items, int(fewest))]
        for item in sorted(others, key=lambda item: -summary.bounds([*items, item])[0]):
            # A field that most other lines have too, such as method=GET, tells nothing.
            is_rare = 2 * (summary.bounds([item])[0] - fewest) < summary.n - fewest
            is_telling = (is_rare and fewest >= _FEWEST_TO_TELL) or subjects.family(item) == WORDS
            is_usable = subjects.can_be_news(item) and not subjects.is_token(item)
            if is_telling and is_usable and summary.bounds([*items, item])[0] >= fewest:
                items += (item,)
        return items
