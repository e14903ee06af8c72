"""Random access to what a regular file holds, whether or not it is compressed."""

import hashlib
import os
import stat
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from ...errors import UsageError, explaining
from ...files.chunks import CHUNK_SIZE, Chunks, Stopped
from ...files.compression import MAGIC_SIZE, archive_kind, decompressed
from ...state.settings import InputSettings
from ..pace import Pace
from ..problems import Warn
from .sources import HOLE_START, has_busy_producer, without_hole
from .tables.table import RandomAccess, table_kind

# How much of a file's start, and of the bytes before a position, a fingerprint covers.
WINDOW = 16 << 10
_OVERLAP = 256


def digest(*parts: bytes) -> bytes:
    return hashlib.blake2b(b"".join(parts), digest_size=12).digest()


class FileContent:
    """The file as it was when it was opened: bytes appended later wait for the next run."""

    def __init__(
        self,
        fd: int,
        name: str,
        pace: Pace,
        max_line: int,
        warn: Warn | None = None,
        settings: InputSettings | None = None,
    ) -> None:
        """`settings` are for a table, whose content is the text that is written from it."""
        self.name = name
        self._warn = warn
        self._fd, self._pace, self._max_line = fd, pace, max_line
        status = os.fstat(fd)
        if not stat.S_ISREG(status.st_mode):
            raise UsageError(f"{name}: not a regular file, so it has no positions; name log files")
        self.file_size = status.st_size
        magic = self._raw(0, MAGIC_SIZE)
        self._table_kind, self._settings = table_kind(magic), settings or InputSettings("table")
        self.own_settings: Mapping[str, Any] = {}
        # A table, too, is whole or else unreadable, and has to be read from its start.
        self.is_archive = bool(archive_kind(magic) or self._table_kind)
        self.has_busy_producer = has_busy_producer(fd)
        # The pass through an archive that is under way, and its latest bytes.
        self._stream: Chunks | None = None
        self._recent = b""
        self._recent_end = 0

    @cached_property
    def head(self) -> bytes:
        head = self.read(0, WINDOW)
        self.release()
        return head

    @cached_property
    def archive_id(self) -> bytes:
        """Identifies an archive without decompressing it; its end holds a checksum of it all."""
        end = self._raw(max(0, self.file_size - WINDOW), WINDOW)
        return digest(b"%d " % self.file_size, self._raw(0, WINDOW), end)

    @cached_property
    def size(self) -> int:
        return sum(map(len, self.chunks(0))) if self.is_archive else self.file_size - self._hole

    def read(self, offset: int, size: int) -> bytes:
        if not self.is_archive:
            return self._raw(self._hole + offset, size)
        if self._stream is None or offset < self._recent_end - len(self._recent):
            self._stream, self._recent, self._recent_end = self.chunks(0), b"", 0
        while self._recent_end < offset + size and (chunk := next(self._stream, None)) is not None:
            self._recent = self._recent[-size - WINDOW :] + chunk
            self._recent_end += len(chunk)
        start = offset - (self._recent_end - len(self._recent))
        return self._recent[start : start + size]

    def release(self) -> None:
        """Free the decompressor. A run may have a thousand archives open."""
        self._stream, self._recent = None, b""

    def chunks(self, offset: int, before: bytes = b"") -> Chunks:
        """The content from `offset` on, which the bytes `before` are known to precede."""
        if not self.is_archive:
            head = self.head
            for chunk in self._raw_chunks(self._hole + offset, before[-_OVERLAP:]):
                if self.read(0, WINDOW) != head:  # copytruncate has swapped the content.
                    return
                yield chunk
            return
        for chunk in without_hole(self._unpacked(), self.name, self._max_line, may_be_all=True):
            if offset < len(chunk):
                yield chunk[offset:]
            offset = max(0, offset - len(chunk))

    def _unpacked(self) -> Chunks:
        if not self._table_kind:
            yield from decompressed(self._raw_chunks(0, b""), self.name, self._warn)
            return
        from .tables.as_text import file_text

        # Every column is read, since a few of them would make a poor fingerprint.
        stored = RandomAccess(self._raw, self.file_size)
        text = file_text(stored, self._table_kind, self.name, self._settings, needs_rows=True)
        self.own_settings = text.own_settings
        for chunk in text.chunks:
            if self._pace.is_stopping():
                raise Stopped
            yield chunk

    @cached_property
    def _hole(self) -> int:
        """How many zero bytes copytruncate has left before the content."""
        size = 0
        if self._raw(0, len(HOLE_START)) == HOLE_START:
            for chunk in self._raw_chunks(0, b""):
                zeros = len(chunk) - len(chunk.lstrip(b"\0"))
                size += zeros
                if zeros < len(chunk):
                    break
        return size

    def _raw_chunks(self, offset: int, before: bytes) -> Chunks:
        while not self._pace.is_stopping():
            # Reading the last bytes again shows if copytruncate has swapped the content meanwhile.
            data = self._raw(offset - len(before), len(before) + CHUNK_SIZE)
            if len(data) <= len(before) or not data.startswith(before):
                return
            yield data[len(before) :]
            offset += len(data) - len(before)
            before = data[-_OVERLAP:]
        raise Stopped

    def _raw(self, offset: int, size: int) -> bytes:
        size = min(size, self.file_size - offset)
        with explaining(self.name, "read it"):
            return os.pread(self._fd, size, offset) if size > 0 else b""
