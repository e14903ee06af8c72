"""--only-new: which part of each file has been counted, judged by content alone.

A position is an offset in some file's decompressed content. Its fingerprint covers the start of
that content and the bytes before the offset; `opening` is a checksum of the start alone, to rule
files out cheaply. A file that has the same fingerprint there is that file, under any name.

A copy made before the original grew is shorter than the position. It is known by comparison with
the original if that is passed too, and otherwise by `line_ends` (the last lines counted) and
`earlier_ends` (where earlier runs stopped, and where known copies end). `archives` names the
compressed files that are wholly counted, so that they are not decompressed again.
"""

import resource
import zlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import cache, partial
from typing import TypeVar

from ...files.chunks import Chunks, first_bytes, opened
from ...state.positions import Mark, Position
from ..pace import Pace
from .file_content import WINDOW, FileContent, digest
from .sources import Meter, Source, read_ahead

Known = TypeVar("Known")

MAX_POSITIONS = 1000
_LINE_ENDS = 32
# Room for the fingerprints of those lines, if they have up to 4 KiB each.
_TAIL = WINDOW + _LINE_ENDS * 4096
_EARLIER_ENDS = 16
_ARCHIVES = 4


class ReadPositions:
    def __init__(self, positions: Sequence[Position]) -> None:
        # Most recently seen first.
        self._unseen = list(positions)
        self._seen: list[Position] = []
        self._current: _NewPart | None = None
        self._has_seen_all = False

    def positions(self) -> tuple[Position, ...]:
        """The positions that go with the batches handed out so far."""
        seen = self._seen + (self._current.positions() if self._current else [])
        # A run that stops early has not shown which files are still being passed.
        room = max(0, MAX_POSITIONS - len(seen)) if self._has_seen_all else None
        return (*sorted(seen), *self._unseen[:room])

    def new_parts(self, paths: Sequence[str], pace: Pace, max_line: int) -> Iterator[Source]:
        _allow_open_files(len(paths))
        with ExitStack() as stack:
            # Opened together, so that a rotation during the run cannot swap them.
            files = [
                FileContent(stack.enter_context(opened(path)), path, pace, max_line)
                for path in paths
            ]
            bytes_before = 0
            for file in files:
                yield from self._new_part(file, files, pace, Meter(bytes_before))
                file.release()
                bytes_before += file.file_size
        self._has_seen_all = True

    def _new_part(
        self, file: FileContent, files: list[FileContent], pace: Pace, meter: Meter
    ) -> Iterator[Source]:
        if known := self._counted_archive(file):
            self._keep(known, known)
            return
        if not file.head:
            return
        old = self._reached_by(file)
        if old is None and (original := self._original_of(file, files)):
            position, end = original
            earlier = _remember(position.earlier_ends, end, _EARLIER_ENDS + len(files))
            self._keep(
                position, _with_archive(replace(position, earlier_ends=earlier), file, files)
            )
            return
        # Making the part reads, so a stop can interrupt it; the old position must outlive that.
        self._current = part = _NewPart(file, old, pace, meter, _EARLIER_ENDS + len(files))
        if old:
            self._take(old)
        if part.is_worth_reading:
            yield part
        self._seen += [_with_archive(position, file, files) for position in part.positions()]
        self._current = None

    def _known(self) -> list[Position]:
        return self._seen + self._unseen

    def _take(self, position: Position) -> None:
        (self._seen if position in self._seen else self._unseen).remove(position)

    def _keep(self, old: Position, new: Position) -> None:
        self._take(old)
        self._seen.append(new)

    def _counted_archive(self, file: FileContent) -> Position | None:
        if not file.is_archive:
            return None
        return next((one for one in self._known() if file.archive_id in one.archives), None)

    def _with_same_opening(self, file: FileContent) -> list[Position]:
        opening = cache(partial(_opening, file.head))
        return [one for one in self._known() if opening(_opening_size(one.offset)) == one.opening]

    def _reached_by(self, file: FileContent) -> Position | None:
        """The furthest position whose content the file starts with."""
        # In ascending order, one pass through an archive checks them all.
        candidates = sorted(self._with_same_opening(file))
        matches = [one for one in candidates if _fingerprint(file, one.offset) == one.fingerprint]
        return matches[-1] if matches else None

    def _original_of(
        self, file: FileContent, files: list[FileContent]
    ) -> tuple[Position, Mark] | None:
        """The position that covers all of this file's lines and more, and where those lines end."""
        candidates = self._known() if len(file.head) < WINDOW else self._with_same_opening(file)
        if not candidates:
            return None
        tail_start = max(0, file.size - 4 * WINDOW)
        offset = tail_start + file.read(tail_start, 4 * WINDOW).rfind(b"\n") + 1
        if not offset:
            return None
        end = (offset, _fingerprint(file, offset))
        for position in candidates:
            if end in position.line_ends or end in position.earlier_ends:
                return position, end
        for other in files:
            if other is not file and other.head.startswith(file.head[:offset]):
                reached = self._reached_by(other) if _fingerprint(other, offset) == end[1] else None
                other.release()
                if reached and reached.offset >= offset:
                    return reached, end
        return None


class _NewPart(Source):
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
        self.before = self._tail[-4:]
        super().__init__(file.name, file.chunks(0), file.is_archive, meter)
        if not old:
            self.chunks = self.from_start()

    @property
    def is_worth_reading(self) -> bool:
        # copytruncate may have struck since the file was recognised.
        is_same = not self._old or self._mark(len(self._tail))[1] == self._old.fingerprint
        return is_same and (self._file.is_archive or self.start < self._file.size)

    def from_start(self) -> Chunks:
        chunks = self._file.chunks(self.start, self._tail)
        if not self._file.is_archive:
            return self.meter.counting(chunks)
        return read_ahead(chunks) if self._pace.reads_ahead else chunks

    def before_start(self) -> Chunks:
        return first_bytes(self._file.chunks(0), self.start)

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
            earlier = _remember(old.earlier_ends, (old.offset, old.fingerprint), self._most_ends)
        return [
            Position(
                *self._mark(len(self._tail)),
                _opening(self._file.head, _opening_size(self._offset)),
                self._lines,
                tuple(self._line_ends()),
                earlier,
                old.archives if old else (),
                last_time=self.last_time,
            )
        ]

    def _line_ends(self) -> Iterator[Mark]:
        end = len(self._tail)
        has_whole_file = len(self._tail) == self._offset
        for _ in range(_LINE_ENDS):
            end = self._tail.rfind(b"\n", 0, end - 1) + 1
            if end < (1 if has_whole_file else WINDOW):
                return
            yield self._mark(end)

    def _mark(self, end: int) -> Mark:
        offset = self._offset - len(self._tail) + end
        return offset, digest(self._file.head[:offset], self._tail[max(0, end - WINDOW) : end])


def _fingerprint(file: FileContent, offset: int) -> bytes:
    size = min(offset, WINDOW)
    return digest(file.head[:offset], file.read(offset - size, size))


def _opening_size(offset: int) -> int:
    """The largest power of two that fits: a file then needs few checksums to try every position."""
    return min(WINDOW, 1 << (offset.bit_length() - 1)) if offset else 0


def _opening(head: bytes, size: int) -> int:
    return zlib.crc32(head[:size])


def _remember(known: tuple[Known, ...], new: Known, most: int) -> tuple[Known, ...]:
    return (*(one for one in known if one != new), new)[-most:]


def _with_archive(position: Position, file: FileContent, files: list[FileContent]) -> Position:
    if not file.is_archive:
        return position
    archives = _remember(position.archives, file.archive_id, _ARCHIVES + len(files))
    return replace(position, archives=archives)


def _allow_open_files(count: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < count + 64:
        with suppress(ValueError, OSError):  # Opening the files will say what is wrong.
            resource.setrlimit(resource.RLIMIT_NOFILE, (count + 64, hard))
