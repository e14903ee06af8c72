"""--events on lines of text. The kernel reads the events; this decides when each is complete.

The last event so far may get more lines, so it is held back until another begins or the input
ends. Whether a line begins an event depends on the lines before it, so the kernel always gets the
last few again, as context that it does not count.
"""

import os
import re
import time

from ...kernel import _native
from ...kernel._native import Block, Recipe
from ...mining.batches import Batch, Load
from ...text import as_text, item_bytes
from ..advice.wrong_format import W3C_LOG, has_fields_line
from ..formats.opening import Opened, Opening
from ..recipe.conditions import parse_conditions
from ..sources.sources import Source

# A log that has not changed for this long is taken to end with a whole event.
SECONDS_AT_REST = 10
_ROTATED = re.compile(r"\.\d{1,3}\Z")
# The tokens and fields of one event, and what each has beyond the bytes of its line.
_MOST_ITEMS, _MOST_ADDED_BYTES = 90, 24


def open_events(opening: Opening, recipe: Recipe) -> Opened:
    # Only a log's #Fields line says which of its columns is the status.
    if opening.is_format_guessed and has_fields_line(as_text(opening.sample)):
        W3C_LOG.warn(opening.problems, opening.settings)
    return Opened(_EventParser(opening, recipe), opening.settings)


class _EventParser:
    def __init__(self, opening: Opening, recipe: Recipe) -> None:
        settings = opening.settings
        self._source, self._recipe = opening.source, recipe
        self._message_name = item_bytes(settings.message or "")
        self._gives_attributes = bool(settings.columns) or recipe.marks_sides
        # Then any further line can change whether the event is selected.
        self._tests_whole_text = any(not one.field for one in parse_conditions(settings.where))
        self._context = opening.form.sample(opening.source.before)

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        start = len(self._context)
        text = self._context + text
        last_start, is_open = _native.last_event(text, self._message_name)
        may_change = (is_open or self._tests_whole_text) and is_last
        must_wait = not is_last or (may_change and _is_being_written(self._source))
        # An event that began in the context has been counted, so its lines need not wait.
        end = last_start if must_wait and last_start >= start else len(text)
        self._context = text[_native.restart_point(text, end, self._message_name) : end]
        return self._batch(text, start, end), text.count(b"\n", end)

    def _batch(self, text: bytes, start: int, end: int) -> Batch:
        def fill(block: Block, done: int) -> int:
            return _native.add_events(self._recipe, block, text, start + done, end) - start

        if self._recipe.needs_python:  # Threads would only queue for the GIL.
            return Batch(end - start, fill)
        lines = _native.count_newlines(text) + 1
        items = min(lines * _MOST_ITEMS, 4 * len(text)) + len(text) * self._gives_attributes
        # JSON can flatten to sixteen times its size.
        size = len(text) * (20 if self._gives_attributes else 4)
        size += items * (_MOST_ADDED_BYTES + self._recipe.longest_column)
        return Batch(end - start, fill, Load(lines, items, size))


def _is_being_written(source: Source) -> bool:
    if not source.may_grow or _ROTATED.search(source.name):
        return False
    try:
        return abs(time.time() - os.stat(source.name).st_mtime) < SECONDS_AT_REST
    except OSError:  # It has been rotated since it was opened, and the next run will find it.
        return True
