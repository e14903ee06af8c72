"""Notices a log that was rotated out of reach while it still grew, as by logrotate's olddir.

A position's `growing_as` is the path of a log that may get more lines. It is set when the log
grows. It is cleared when the log is found under a rotated name, or stays as it is while another
log grows. If the position is not found at all while it is set, the log's last lines may be lost.
"""

import os
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ...state.positions import Mark, Position
from ..problems import Warn
from .fingerprints import end_of

# What rotation adds to a name: app.log.1, app.log-20250131, app.log.old.
_ROTATED = re.compile(r"[._-](?:\d[\dT._:-]*|old|bak)\Z")


class GrowingLogs:
    def __init__(self, old_positions: Sequence[Position]) -> None:
        self._old_ends = {end_of(one) for one in old_positions}
        # The paths of the logs that end at each position and are not rotated.
        self._live_paths: defaultdict[Mark, list[str]] = defaultdict(list)

    def note_plain_file(self, path: str, position: Position) -> None:
        if not _ROTATED.search(path):
            self._live_paths[end_of(position)].append(path)

    def updated(self, found: Sequence[Position]) -> list[Position]:
        """The positions whose files were passed, once all files are read."""
        has_any_grown = any(map(self._has_grown, found))
        return [replace(one, growing_as=self._growing_as(one, has_any_grown)) for one in found]

    def _has_grown(self, position: Position) -> bool:
        return end_of(position) not in self._old_ends

    def _growing_as(self, position: Position, has_any_grown: bool) -> str:
        paths = self._live_paths[end_of(position)]
        if not position.growing_as:
            return paths[0] if paths and self._has_grown(position) else ""
        is_at_rest = has_any_grown and not self._has_grown(position)
        return position.growing_as if position.growing_as in paths and not is_at_rest else ""


def warn_of_lost_logs(
    not_found: Sequence[Position], passed: Sequence[str], missing: Sequence[str], warn: Warn
) -> list[Position]:
    """Returns the positions, changed so that no later run warns of the same logs."""
    lost = {one for one in not_found if _is_lost(one, passed, missing)}
    if names := sorted({one.growing_as for one in lost}):
        others = f" (and {len(names) - 1} more)" if len(names) > 1 else ""
        warn(
            f"{names[0]}{others}: this log was still growing, and is now none of the files "
            "passed, so its last lines may not be counted; pass its rotated copies too, "
            "such as those in logrotate's olddir"
        )
    return [replace(one, growing_as="") if one in lost else one for one in not_found]


def _is_lost(position: Position, passed: Sequence[str], missing: Sequence[str]) -> bool:
    path = position.growing_as
    # A file that went missing after the shell listed it is being rotated; the next run will tell.
    if not path or path in missing:
        return False
    if path in passed:  # Another file has taken its place.
        return True
    # A file that was read once and then removed is more likely a finished batch than a log.
    was_seen_to_grow = bool(position.earlier_ends)
    return was_seen_to_grow and not os.path.exists(path)
