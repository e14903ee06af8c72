"""Tries --events on the first lines of an input for which the user chose no way of reading."""

import math
import re
from collections import Counter
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING

from ..files.chunks import Chunks
from ..kernel import _native
from ..readers.recipe.making import make_recipe
from ..readers.resolve_settings import choose_settings
from ..readers.sources.first_look import looked_into
from ..state.plain_summary import PlainSummary
from ..state.settings import InputSettings
from .reporting import Reporter

if TYPE_CHECKING:
    from ..pipeline.single_pass import Plan

_SAMPLE_BYTES = 1 << 17
# Fewer lines than this share are more likely odd ones than the log's habit.
_HABIT = 0.02
_LOG_FORMATS = ("words", "jsonl", "logfmt")
# Matches once in each line that spells a level out.
_LEVEL_WORD = re.compile(
    rb"(?<![a-z])(?:trace|debug|fine|info|log|notice|warn|err|severe|crit|alert|emerg|fatal|fail"
    rb"|panic).*"
)


class EventSample:
    def __init__(self, head: bytes = b"") -> None:
        self.is_whole = len(head) < _SAMPLE_BYTES
        self._text = head if self.is_whole else head[: head.rfind(b"\n", 0, _SAMPLE_BYTES) + 1]
        recipe = make_recipe(InputSettings(events=True), marks_sides=False, keeps_lines=False)
        assert recipe
        block = _native.Block.unbounded()
        _native.add_events(recipe, block, self._text, 0, len(self._text))
        block.seal()
        self._items = Counter(chain.from_iterable(block.transactions()))
        self._habit = max(1, _HABIT * len(block))

    def values(self, field: bytes) -> Counter[bytes]:
        """How many of the events have each item of a field, such as `status=`."""
        items = self._items.items()
        return Counter({item: n for item, n in items if item.startswith(field) and item != field})

    @property
    def has_headers(self) -> bool:
        fields = (b"level=", b"source=", b"status=")
        return any(self.values(field).total() >= self._habit for field in fields)

    def masked_fields(self) -> set[bytes]:
        """Templates mask a status, and a level that is no word, as in `E0302` or `"level":50`."""
        # A trace has the level `error` without saying so.
        levels = self.values(b"level=").total() - self.values(b"exception=").total()
        counts = {
            b"status=": self.values(b"status=").total(),
            b"level=": levels - len(_LEVEL_WORD.findall(self._text.lower())),
        }
        return {field for field, count in counts.items() if count >= self._habit}


def sampled(plan: "Plan") -> tuple[EventSample, "Plan"]:
    """Go on with the plan that is returned, since a pipe's first lines have been taken."""
    settings = choose_settings(plan.given, plan.paths, plan.old)
    if plan.given.keys() - plan.assumed or settings.format not in _LOG_FORMATS:
        return EventSample(), plan
    if plan.content:
        head = _head(plan.content)
        return EventSample(head), replace(plan, content=chain([head], plan.content))
    with looked_into(plan.paths[0], lambda _: None) as look:
        return EventSample(_head(look.chunks)), plan


def with_failures_kept(
    sides: list["PlainSummary | Plan"], reporter: Reporter
) -> list["PlainSummary | Plan"]:
    """The two sides to compare: as events, if templates could mask a change of status or level."""
    plans = [side for side in sides if not isinstance(side, PlainSummary)]
    if len(plans) < len(sides) or not all("templates" in plan.assumed for plan in plans):
        return sides
    (old, plans[0]), (new, plans[1]) = map(sampled, plans)
    is_all_seen = old.is_whole and new.is_whole and all(len(plan.paths) == 1 for plan in plans)
    if all(
        is_all_seen and _is_same_mix(old.values(field), new.values(field))
        for field in old.masked_fields() | new.masked_fields()
    ):
        return list(plans)
    reporter.note("read with --events, since templates would mask the status or the level")
    return [replace(plan, given={"events": True}, assumed=frozenset()) for plan in plans]


def _is_same_mix(old: Counter[bytes], new: Counter[bytes]) -> bool:
    """Whether no value's share has moved by two standard errors."""
    if not (old and new):
        return False
    old_n, new_n = old.total(), new.total()
    for value, count in (old + new).items():
        share = count / (old_n + new_n)
        error = math.sqrt(share * (1 - share) * (1 / old_n + 1 / new_n))
        if abs(old[value] / old_n - new[value] / new_n) > 2 * error:
            return False
    return True


def _head(chunks: Chunks) -> bytes:
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= _SAMPLE_BYTES:
            break
    return head
