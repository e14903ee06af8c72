"""Feeds lines to the parser of --events, whose unfinished record is simply the latest event."""

import time
from collections.abc import Sequence

from ...mining.batches import NOTHING, Batch
from ..decoding.lines import LineFeeder

# A program writes an event's lines together, so a pipe that is quiet for this long has ended one.
_QUIET_SECONDS = 1.0


class EventFeeder(LineFeeder):
    _last_parsed = 0.0

    def _parse(self, raw: bytes, is_last: bool) -> Batch:
        self._last_parsed = time.monotonic()
        return super()._parse(raw, is_last)

    def _while_idle(self) -> Batch:
        if self._unfinished and time.monotonic() - self._last_parsed >= _QUIET_SECONDS:
            return self._parse(b"", is_last=True)
        return NOTHING

    def _at_early_end(self, fewest_lines: int) -> Sequence[Batch]:
        """The parser may still leave a growing file's last event to the next run."""
        return [self._parse(b"", is_last=True)] if self._unfinished else []

    def _start_of_unfinished(self, raw: bytes, lines: int, first_line: int) -> int:
        start = len(raw)
        for _ in range(lines):
            start = self._form.past_last_line(raw, 0, start - len(self._form.line_end))
        return start
