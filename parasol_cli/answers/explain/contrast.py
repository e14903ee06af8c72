"""Two summaries that are compared, and the rows that describe how they differ."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal, NamedTuple

from ...errors import UsageError
from ...kernel._native import Role
from ...state.compatibility import require_same_meaning
from ...state.event_items import ALWAYS_PRESENT
from ...state.plain_summary import PlainSummary
from ...state.template_items import token_of
from ...text import as_text
from ..kinds import Kind, kind_of
from ..pattern import FoundPattern
from .named_items import NamedItems
from .time_stamps import TimeStamps

Bounds = tuple[int, int]
Change = Literal["rise", "fall", "new", "gone"]

_CALENDAR_PART = re.compile(
    r"(.*\.)?(minute|hour|day|weekday|dow|week|month|(hour|day)[_ ]?of[_ ]?(day|week|month|year))",
    re.IGNORECASE,
)


class Difference(NamedTuple):
    change: Change
    # The pattern is at least this many times as common on the side where it is commoner.
    ratio: float
    old_lower: int
    old_upper: int
    new_lower: int
    new_upper: int
    old_share_lower: float
    old_share_upper: float
    new_share_lower: float
    new_share_upper: float
    # Only a whole log template has one.
    id: str | None
    text: str
    items: tuple[bytes, ...]


class Sharpened(Difference):
    """A row within which a narrower group differs significantly from the rest."""

    narrower: Difference


class Template(NamedTuple):
    """A template of one side, with its bounds on the other and the itemsets that make it up."""

    pattern: FoundPattern
    other_bounds: Bounds
    rules: Sequence[Sequence[bytes]]


class Contrast:
    """`where` is what split one input into the sides. Items that match `ignore` are left out.

    The fields in `columns` were asked for by name, and stay even if they are times.
    """

    def __init__(
        self,
        old: PlainSummary,
        new: PlainSummary,
        where: Iterable[str] = (),
        ignore: Iterable[str] = (),
        columns: Iterable[str] = (),
    ) -> None:
        self.old, self.new = old, new
        self.settings = (new if new.n else old).settings
        self.has_fields = self.settings.has_fields or self.settings.events
        # Checkpoints that were filtered differently are bound to differ in what the filters name.
        conditions = {*where, *(set(old.settings.where) ^ set(new.settings.where))}
        self._is_named = NamedItems(conditions, self.settings)
        self._is_time_stamp = TimeStamps([old, new], self.settings)
        self._ignored = list(map(_compiled, ignore))
        self._columns = {name.casefold() for name in columns}
        self._compares_periods = not conditions
        # The fields that `role_of` has left out as times so far.
        self.time_fields: set[str] = set()

    def is_asked_for(self, field: str) -> bool:
        return field.casefold() in self._columns

    def higher_and_lower(self, is_rise: bool) -> tuple[PlainSummary, PlainSummary]:
        """The side on which a rise, or a fall, has the higher share, and the other side."""
        return (self.new, self.old) if is_rise else (self.old, self.new)

    def role_of(self, item: bytes) -> Role:
        settings = self.settings
        if settings.has_tokens and (token := token_of(item)):
            return Role.EXCLUDED if self._is_named.names_token(token.text) else Role.TOKEN
        text = as_text(item)
        if settings.positional:
            text = re.sub(r"^\d+:", "", text)
        is_ignored = any(pattern.search(text) for pattern in self._ignored)
        # An event's place in the source code, and its empty level or source, only group its lines.
        is_filler = settings.events and (item.startswith(b"statement=") or item in ALWAYS_PRESENT)
        if is_ignored or is_filler or self._is_named(text) or self._is_time(text):
            return Role.EXCLUDED
        is_word = (settings.format == "words" and not settings.events) or (
            settings.message and "=" not in text
        )
        return Role.WORD if is_word else Role.FIELD

    def _is_time(self, item: str) -> bool:
        field, has_field, _ = item.partition("=")
        if has_field and self.is_asked_for(field):
            return False
        # The hour may well be why orders are late, but two periods differ in it as a rule.
        is_calendar = has_field and self._compares_periods and _CALENDAR_PART.fullmatch(field)
        is_time = bool(is_calendar) or self._is_time_stamp(item)
        if is_time and has_field and self.has_fields:
            self.time_fields.add(field)
        return is_time

    def templates(self, is_rise: bool) -> list[Template]:
        """Those of the higher side, if the sides were mined with --templates or --events."""
        if not self.settings.has_tokens:
            return []
        from ..templates import Templates

        higher, lower = self.higher_and_lower(is_rise)
        found = Templates(higher)
        rules = defaultdict(list)
        for items, id_ in found.rules:
            rules[id_].append(tuple(items))
        templates, in_lower = [], found.counts_in(lower)
        for pattern in found.patterns:
            at_least, at_most = in_lower.get(pattern.id, (0, 0))
            # A line with the template holds one of its rules, which can be the tighter bound.
            if at_least < at_most:
                at_most = min(at_most, sum(lower.bounds(rule)[1] for rule in rules[pattern.id]))
            templates.append(Template(pattern, (at_least, at_most), rules[pattern.id]))
        return templates

    def itemset_row(self, change: Change, items: Iterable[bytes]) -> Difference:
        ordered = tuple(sorted(items))
        higher, lower = self.higher_and_lower(is_rise(change))
        text = (self._new_kind if is_rise(change) else self._old_kind).text(ordered)
        numbers = self.numbers(change, higher.bounds(ordered), lower.bounds(ordered))
        return Difference(change, *numbers, None, text, ordered)

    def template_row(self, change: Change, template: Template) -> Difference:
        pattern = template.pattern
        numbers = self.numbers(change, (pattern.lower, pattern.upper), template.other_bounds)
        return Difference(change, *numbers, pattern.id, pattern.text_with_level, pattern.items)

    @cached_property
    def _old_kind(self) -> Kind:
        return kind_of(self.old)

    @cached_property
    def _new_kind(self) -> Kind:
        return kind_of(self.new)

    def numbers(
        self, change: Change, in_higher: Bounds, in_lower: Bounds
    ) -> tuple[float, int, int, int, int, float, float, float, float]:
        """The fields of a Difference from `ratio` to `new_share_upper`."""
        higher, lower = self.higher_and_lower(is_rise(change))
        # An upper bound can exceed n, but a share cannot exceed 100%.
        in_higher = in_higher[0], min(in_higher[1], higher.n)
        in_lower = in_lower[0], min(in_lower[1], lower.n)
        ratio = in_higher[0] * lower.n / (in_lower[1] * higher.n) if in_lower[1] else math.inf
        old, new = (in_lower, in_higher) if is_rise(change) else (in_higher, in_lower)
        return (ratio, *old, *new, *_shares(old, self.old.n), *_shares(new, self.new.n))


def is_rise(change: Change) -> bool:
    return change in ("rise", "new")


def require_comparable(old: PlainSummary, old_name: str, new: PlainSummary, new_name: str) -> None:
    """Items must mean the same. Which records were kept, and their times, may differ."""
    settings = replace(old.settings, where=new.settings.where, time=new.settings.time)
    require_same_meaning(replace(old, settings=settings), old_name, new, new_name)


def _compiled(ignore: str) -> re.Pattern[str]:
    try:
        return re.compile(ignore)
    except (re.error, OverflowError, RecursionError) as error:
        raise UsageError(f"--ignore '{ignore}' is no regular expression: {error}") from error


def _shares(bounds: Bounds, n: int) -> tuple[float, float]:
    return (bounds[0] / n, bounds[1] / n) if n else (0.0, 0.0)
