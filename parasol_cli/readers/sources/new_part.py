"""The lines of one file that a checkpoint has not counted, and the position that follows them."""

from collections.abc import Iterator
from typing import TypeVar

from ...files.chunks import Chunks, first_bytes
from ...state.positions import Mark, Position
from ..pace import Pace
from .file_content import WINDOW, FileContent, digest
from .fingerprints import end_of, opening, opening_size, opening_sizes
from .read_ahead import read_ahead
from .sources import Meter, Source

Known = TypeVar("Known")

_LINE_ENDS = 32
# Room for the fingerprints of those lines, if they have up to 4 KiB each.
_TAIL = WINDOW + _LINE_ENDS * 4096


class NewPart(Source):
    """The content of a file past its position."""

    def __init__(
        self, file: FileContent, old: Position | None, pace: Pace, meter: Meter, most_ends: int
    ) -> None:
        self._file, self._old, self._pace, self._most_ends = file, old, pace, most_ends
        self.start = self._offset = old.offset if old else 0
        self.lines_before = self._lines = old.lines if old else 0
        self.last_time = old.last_time if old else 0
        self.may_grow = not file.is_archive
        # Fingerprints are made of the bytes that were counted, whatever the file holds by then.
        self._tail = file.read(max(0, self.start - _TAIL), min(self.start, _TAIL))
        self.before = self._tail  # Longer than an event, whose start --events looks for in it.
        super().__init__(file.name, file.chunks(0), file.has_busy_producer, meter)
        self.own_settings = file.own_settings
        if not old:
            self.chunks = self.from_start()

    @property
    def is_worth_reading(self) -> bool:
        # copytruncate may have struck since the file was recognised.
        is_same = not self._old or self._mark(len(self._tail)) == end_of(self._old)
        return is_same and (self._file.is_archive or self.start < self._file.size)

    def from_start(self) -> Chunks:
        chunks = self._file.chunks(self.start, self._tail)
        if not self._file.is_archive:
            return self.meter.counting(chunks)
        return read_ahead(chunks) if self._pace.reads_ahead else chunks

    def before_start(self) -> Chunks:
        return first_bytes(self._file.chunks(0), self.start)

    def rewind(self) -> None:
        """Forget the position, before anything has been read, so that all of the file is new."""
        self._old = None
        self.start = self._offset = self.lines_before = self._lines = self.last_time = 0
        self.before = self._tail = b""

    def note_time(self, last_time: int) -> None:
        self.last_time = last_time

    def advance(self, raw: bytes, lines: int) -> None:
        self._offset += len(raw)
        self._lines += lines
        self._tail = (self._tail + raw[-_TAIL:])[-_TAIL:]

    def positions(self) -> list[Position]:
        """The file's position, or none if nothing of it is counted."""
        old = self._old
        if self._offset == self.start:
            return [old] if old else []
        earlier: tuple[Mark, ...] = ()
        if old:
            earlier = remember(old.earlier_ends, end_of(old), self._most_ends)
        return [
            Position(
                *self._mark(len(self._tail)),
                opening(self._file.head, opening_size(self._offset)),
                self._lines,
                tuple(self._line_ends()),
                earlier,
                old.archives if old else (),
                openings=tuple(
                    opening(self._file.head, size) for size in opening_sizes(self._offset)
                ),
                growing_as=old.growing_as if old else "",
                last_time=self.last_time,
            )
        ]

    def _line_ends(self) -> Iterator[Mark]:
        end = len(self._tail)
        has_whole_file = len(self._tail) == self._offset
        for _ in range(_LINE_ENDS):
            end = self._tail.rfind(b"\n", 0, end - 1) + 1
            has_bytes_to_fingerprint = end > 0 if has_whole_file else end >= WINDOW
            if not has_bytes_to_fingerprint:
                return
            yield self._mark(end)

    def _mark(self, end: int) -> Mark:
        """The offset and fingerprint of the place that is `end` bytes into the tail."""
        offset = self._offset - len(self._tail) + end
        return offset, digest(self._file.head[:offset], self._tail[max(0, end - WINDOW) : end])


def remember(known: tuple[Known, ...], new: Known, most: int) -> tuple[Known, ...]:
    """Put `new` last, and keep the last `most`."""
    return (*(one for one in known if one != new), new)[-most:]
