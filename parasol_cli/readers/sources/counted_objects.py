"""--only-new for a store, whose objects never grow, and so are known by name without reading them.

An object's position has a fingerprint of three parts: a mark, a digest of its URL, and a digest of
its version. Its offset says how much of its text is counted, which matters after a run that was
stopped. Once all is counted, `archives` holds the version too.
"""

import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ...files.chunks import Chunks, first_bytes
from ...files.urls import without_login
from ...state.positions import Position
from ...text import item_bytes
from ..problems import Warn
from .file_content import digest
from .sources import Source
from .whole import Opener

if TYPE_CHECKING:
    from ...files.objects import StoredObject

# How many objects are remembered although they were not passed, and may come up again.
MAX_ABSENT_OBJECTS = 100_000
_MARK = b"object"
_KEY_SIZE = len(_MARK + digest())
# A signed URL names the same object whenever it was signed.
_SIGNED_QUERY = re.compile(r"\?.*(?:sig|token).*", re.IGNORECASE)


def is_of_object(position: Position) -> bool:
    return len(position.fingerprint) > _KEY_SIZE and position.fingerprint.startswith(_MARK)


class CountedObjects:
    def __init__(self, positions: Sequence[Position]) -> None:
        # After a merge, an object may have two positions. The one that got further holds.
        self._absent: dict[bytes, Position] = {}
        for one in positions:
            key = one.fingerprint[:_KEY_SIZE]
            self._absent[key] = max(self._absent.get(key, one), one, key=_progress)
        self._passed: dict[bytes, Position] = {}
        self._current: _ObjectPart | None = None
        self._has_seen_all = False

    def positions(self) -> list[Position]:
        """Those that go with the batches handed out so far, the most recently passed first."""
        passed = dict(self._passed)
        if self._current and self._current.position.offset:
            passed[self._current.position.fingerprint[:_KEY_SIZE]] = self._current.position
        absent = [one for key, one in self._absent.items() if key not in passed]
        return [*passed.values(), *absent[: MAX_ABSENT_OBJECTS if self._has_seen_all else None]]

    def new_parts(
        self, objects: Sequence["StoredObject"], opener: Callable[[], Opener], warn: Warn
    ) -> Iterator[Source]:
        changed = []
        for stored in objects:
            key = _MARK + digest(item_bytes(_SIGNED_QUERY.sub("", without_login(stored.url))))
            version = digest(stored.version.encode())
            unread = Position(0, key + version, zlib.crc32(key + version), 0)
            position = self._passed.get(key) or self._absent.get(key) or unread
            if position.fingerprint != unread.fingerprint:
                changed.append(stored)
                position = unread
            elif not position.archives:
                self._current = _ObjectPart(stored, position, opener())
                yield self._current
                position, self._current = self._current.position, None
            self._passed[key] = replace(position, archives=(version,))
        self._has_seen_all = True
        if changed:
            others = f" (and {len(changed) - 1:,} more)" if len(changed) > 1 else ""
            warn(
                f"{changed[0]}{others}: this object has changed since it was counted, and is not "
                "counted again; put new lines in an object with a new name"
            )


def _progress(position: Position) -> tuple[bool, int]:
    return bool(position.archives), position.offset


class _ObjectPart(Source):
    """The text of an object past its position."""

    def __init__(self, stored: "StoredObject", position: Position, opener: Opener) -> None:
        self._stored, self._opener, self.position = stored, opener, position
        whole = opener.object_source(stored)
        super().__init__(whole.name, whole.chunks, whole.has_producer, whole.meter)
        self.own_settings = whole.own_settings
        self.start, self.lines_before = position.offset, position.lines
        self.last_time = position.last_time

    def from_start(self) -> Chunks:
        left_out = self.start
        for chunk in self._opener.object_source(self._stored).chunks:
            yield chunk[left_out:]
            left_out = max(0, left_out - len(chunk))

    def before_start(self) -> Chunks:
        return first_bytes(self._opener.object_source(self._stored).chunks, self.start)

    def note_time(self, last_time: int) -> None:
        self.position = replace(self.position, last_time=last_time)

    def advance(self, raw: bytes, lines: int) -> None:
        old = self.position
        self.position = replace(old, offset=old.offset + len(raw), lines=old.lines + lines)
