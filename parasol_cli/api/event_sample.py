"""Tries --events on the first lines of an input for which the user chose no way of reading."""

import re
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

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

_SAMPLE_BYTES = 1 << 16
# Fewer lines than this share are more likely odd ones than the log's habit.
_HABIT = 0.02
_LOG_FORMATS = ("words", "jsonl", "logfmt")
# Matches once in each line that spells a level out.
_LEVEL_WORD = re.compile(
    rb"(?im)^.*?(?<![a-z])"
    rb"(?:trace|debug|fine|info|log|notice|warn|err|severe|crit|alert|emerg|fatal|fail|panic)"
)


class EventSample(NamedTuple):
    # The lines have a header with a level, a source or a status.
    reads_differently: bool = False
    # Templates would mask a status, or a level that is no word, as in `E0302` or `"level":50`.
    masks_failures: bool = False


def sampled(plan: "Plan") -> tuple[EventSample, "Plan"]:
    """Go on with the plan that is returned, since a pipe's first lines have been taken."""
    settings = choose_settings(plan.given, plan.paths, plan.old)
    if plan.given.keys() - plan.assumed or settings.format not in _LOG_FORMATS:
        return EventSample(), plan
    if plan.content:
        head = _head(plan.content)
        return _judged(head), replace(plan, content=chain([head], plan.content))
    with looked_into(plan.paths[0], lambda _: None) as look:
        return _judged(_head(look.chunks)), plan


def with_failures_kept(
    sides: list["PlainSummary | Plan"], reporter: Reporter
) -> list["PlainSummary | Plan"]:
    """The sides to compare: as events, if templates would mask a change of status or level."""
    plans = [side for side in sides if not isinstance(side, PlainSummary)]
    if len(plans) < len(sides) or not all("templates" in plan.assumed for plan in plans):
        return sides
    looks = list(map(sampled, plans))
    if not any(sample.masks_failures for sample, _ in looks):
        return [plan for _, plan in looks]
    reporter.note("read with --events, since templates would mask the status or the level")
    return [replace(plan, given={"events": True}, assumed=frozenset()) for _, plan in looks]


def _head(chunks: Chunks) -> bytes:
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= _SAMPLE_BYTES:
            break
    return head


def _judged(head: bytes) -> EventSample:
    text = head[: head.rfind(b"\n", 0, _SAMPLE_BYTES) + 1]
    recipe, block = make_recipe(InputSettings(events=True), False, False), _native.Block.unbounded()
    assert recipe
    _native.add_events(recipe, block, text, 0, len(text))
    block.seal()
    fields = [
        {item.partition(b"=")[0] for item in event if not item.endswith(b"=")}
        for event in block.transactions()
    ]
    least = max(1, _HABIT * len(fields))
    with_status = sum(b"status" in names for names in fields)
    with_level = sum(b"level" in names and b"exception" not in names for names in fields)
    with_header = sum(not names.isdisjoint((b"level", b"source", b"status")) for names in fields)
    unspelt_levels = with_level - len(_LEVEL_WORD.findall(text))
    return EventSample(with_header >= least, max(with_status, unspelt_levels) >= least)
