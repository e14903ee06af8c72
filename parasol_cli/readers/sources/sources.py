"""Where input comes from: whole files and pipes, or a stretch of a file."""

import os
import queue
import stat
import threading
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain

from ...errors import ParasolError
from ...files.chunks import (
    STDIN,
    Chunks,
    MissingFileError,
    display_name,
    finding,
    opened,
    read_chunks,
)
from ...files.compression import MAGIC_SIZE, archive_kind, decompressed
from ..decoding.binary import binary_file_error
from ..pace import Pace
from ..problems import Problems, Warn

# Fewer zeros than this may be the start of UTF-16 or UTF-32 text.
HOLE_START = b"\0" * 4
# How much of a source's start its encoding and format are judged by.
SAMPLE_SIZE = 64 << 10
_CHUNKS_AHEAD = 4
# Unpacking these takes a core of its own. gzip and zstd leave most of theirs free.
_SLOW_ARCHIVES = ("bzip2", "xz")


class Meter:
    """How far a run has got through its input, in bytes as they are stored."""

    def __init__(self, bytes_read: int = 0) -> None:
        self.bytes_read = bytes_read

    def counting(self, chunks: Chunks) -> Chunks:
        for chunk in chunks:
            self.bytes_read += len(chunk)
            yield chunk


class Source:
    """Decompressed content that is read once, from its start."""

    # Where the records to count begin: in bytes, and in lines if that is known.
    start = 0
    lines_before: int | None = 0
    # The last bytes before `start`, if it may lie in the middle of a line.
    before = b""
    # Whether more may be written, so that a last line without its newline must wait.
    may_grow = False
    # The time of the last line before `start`, in seconds since 1970, or 0 if none is known.
    last_time = 0

    def __init__(
        self, name: str, chunks: Chunks, has_producer: bool = True, meter: Meter | None = None
    ) -> None:
        self.name = name
        self.chunks = chunks
        # Whether a pipe's writer or a decompressor is keeping a core busy.
        self.has_producer = has_producer
        self.meter = meter or Meter()

    def from_start(self) -> Chunks:
        """The content from `start` on. `chunks` is then used for its first lines only."""
        return self.chunks

    def before_start(self) -> Chunks:
        """The content up to `start`, where earlier lines may say how to read later ones."""
        return iter(())

    def note_time(self, last_time: int) -> None:
        """Note the time of the last line that is counted."""

    def advance(self, raw: bytes, lines: int) -> None:
        """Note that these next bytes are counted."""


def whole_files(
    paths: Sequence[str], pace: Pace, max_line: int, problems: Problems | None = None
) -> Iterator[Source]:
    """Without `problems`, bytes that follow an archive are an error."""
    meter = Meter()
    for path in paths:
        name = display_name(path)
        with opened(path) as fd:
            stored = meter.counting(read_chunks(fd, name, pace.is_stopping))
            content = decompressed(stored, name, stray_bytes_warner(problems, name))
            longest_hole = max(max_line, os.fstat(fd).st_size)
            chunks = prepared(content, name, pace, longest_hole)
            yield Source(name, chunks, has_busy_producer(fd), meter)


def stray_bytes_warner(problems: Problems | None, name: str) -> Warn | None:
    if problems is None or problems.strict:
        return None
    return partial(problems.warn_once, f"bytes after {name}")


def has_busy_producer(fd: int) -> bool:
    try:
        return archive_kind(os.pread(fd, MAGIC_SIZE, 0)) in _SLOW_ARCHIVES
    except OSError:  # A pipe; reading will report anything else.
        return True


def prepared(content: Chunks, name: str, pace: Pace, longest_hole: int) -> Chunks:
    return without_hole(read_ahead(content) if pace.reads_ahead else content, name, longest_hole)


def are_files(paths: Sequence[str]) -> bool:
    """Whether all of these can be read again, unlike a pipe."""
    return all(os.path.isfile(0 if path == STDIN else path) for path in paths)


def total_size(paths: Sequence[str], skips_missing: bool = False) -> int | None:
    """The size of the inputs, unless one is a pipe. Fails now for a file that would fail later."""
    statuses = []
    for path in paths:
        try:
            with finding(path):
                statuses.append(os.fstat(0) if path == STDIN else os.stat(path))
        except MissingFileError:
            if skips_missing:
                continue
            raise
        if stat.S_ISDIR(statuses[-1].st_mode):
            raise ParasolError(f"{display_name(path)}: is a folder; name the files in it")
    if all(stat.S_ISREG(status.st_mode) for status in statuses):
        return sum(status.st_size for status in statuses)
    return None


def without_hole(chunks: Chunks, name: str, limit: int, may_be_all: bool = False) -> Chunks:
    """Skip the zeros that copytruncate leaves at the start when the writer keeps its offset."""
    skipped = 0
    for chunk in chunks:
        if not chunk:
            yield chunk
            continue
        rest = chunk.lstrip(b"\0") if skipped or chunk.startswith(HOLE_START) else chunk
        skipped += len(chunk) - len(rest)
        if skipped > limit:
            raise ParasolError(
                f"{name}: line 1: more than {limit:,} NUL bytes; "
                "if text follows them, raise --max-line"
            )
        if rest:
            yield from chain([rest], chunks)
            return
    if skipped and not may_be_all:
        raise binary_file_error(name, "nothing but NUL bytes")


def read_ahead(chunks: Chunks) -> Chunks:
    """Read and decompress on another thread, which keeps a pipe draining while this one works."""
    ready: queue.Queue[bytes | BaseException | None] = queue.Queue(_CHUNKS_AHEAD)

    def produce() -> None:
        try:
            for chunk in chunks:
                if chunk or ready.empty():
                    ready.put(chunk)
            ready.put(None)
        except BaseException as error:
            ready.put(error)

    with suppress(RuntimeError):  # With no room for a thread, read here.
        threading.Thread(target=produce, daemon=True).start()
        return _taken(ready)
    return chunks


def _taken(ready: "queue.Queue[bytes | BaseException | None]") -> Chunks:
    while (item := ready.get()) is not None:
        if isinstance(item, BaseException):
            raise item
        yield item
