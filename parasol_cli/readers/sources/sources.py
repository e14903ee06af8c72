"""What a source of text is, and what can be said of an input before it is opened."""

import os
import stat
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext, suppress
from functools import partial
from itertools import chain
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from ...errors import ParasolError
from ...files.chunks import STDIN, Chunks, MissingFileError, display_name, finding
from ...files.compression import MAGIC_SIZE, archive_kind
from ...files.urls import is_url
from ...state.settings import InputFormat, InputSettings
from ..decoding.binary import binary_file_error
from ..problems import Problems, Warn
from .tables.table import Text

if TYPE_CHECKING:
    from ..times.habit import Habit

# Fewer zeros than this may be the start of UTF-16 or UTF-32 text.
HOLE_START = b"\0" * 4
# How much of a source's start its encoding and format are judged by.
SAMPLE_SIZE = 64 << 10
# Unpacking these takes a core of its own. gzip and zstd leave most of theirs free.
_SLOW_ARCHIVES = ("bzip2", "xz")


class Held(str):
    """Stands among the paths for something that Python holds. As a string it is its name."""

    _text: Callable[[InputSettings, bool], Text] | None
    # None if its name has to tell.
    implied_format: InputFormat | None
    can_reread: bool
    is_thread_safe: bool

    @classmethod
    def of(
        cls,
        name: str,
        text: Callable[[InputSettings, bool], Text],
        implied_format: InputFormat | None,
        can_reread: bool = False,
        is_thread_safe: bool = False,
    ) -> "Held":
        held = cls(name)
        held._text, held.implied_format = text, implied_format
        held.can_reread, held.is_thread_safe = can_reread, is_thread_safe
        return held

    def take_text(self, settings: InputSettings, needs_rows: bool) -> Text:
        if (text := self._text) is None:
            raise ParasolError(f"{self}: it can be read only once; pass a list, frame or path")
        if not self.can_reread:
            self._text = None
        return text(settings, needs_rows)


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
    # How it writes its times, once it has been opened with settings that ask for them.
    habit: "Habit | None" = None
    # For text that parasol wrote from a table: see readers/own_settings.py.
    own_settings: Mapping[str, Any] = MappingProxyType({})

    def __init__(
        self, name: str, chunks: Chunks, has_producer: bool = True, meter: Meter | None = None
    ) -> None:
        self.name = name
        self.chunks = chunks
        # Whether a pipe's writer or a decompressor is keeping a core busy.
        self.has_producer = has_producer
        self.meter = meter or Meter()

    @property
    def is_from_table(self) -> bool:
        """Whether parasol wrote the text, in which no row is then a header or a title."""
        return "header" in self.own_settings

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


def stray_bytes_warner(problems: Problems | None, name: str) -> Warn | None:
    if problems is None or problems.strict:
        return None
    return partial(problems.warn_once, f"bytes after {name}")


def has_busy_producer(fd: int) -> bool:
    try:
        return archive_kind(os.pread(fd, MAGIC_SIZE, 0)) in _SLOW_ARCHIVES
    except OSError:  # A pipe; reading will report anything else.
        return True


def are_files(paths: Sequence[str]) -> bool:
    """Whether all of these can be read again, unlike a pipe."""
    return all(map(_can_reread, paths))


def _can_reread(path: str) -> bool:
    if isinstance(path, Held):
        return path.can_reread
    return is_url(path) or os.path.isfile(0 if path == STDIN else path)


def total_size(paths: Sequence[str], skips_missing: bool = False) -> int | None:
    """The size of the inputs, unless one is a pipe. Fails now for a file that would fail later."""
    sizes = []
    for path in paths:
        with suppress(MissingFileError) if skips_missing else nullcontext():
            sizes.append(_size(path))
    return None if None in sizes else sum(filter(None, sizes))


def _size(path: str) -> int | None:
    if isinstance(path, Held):
        return None
    if is_url(path):
        from ...files.objects import listed

        return sum(one.size for one in listed(path))
    with finding(path):
        status = os.fstat(0) if path == STDIN else os.stat(path)
    if stat.S_ISDIR(status.st_mode):
        raise ParasolError(f"{display_name(path)}: is a folder; name the files in it")
    return status.st_size if stat.S_ISREG(status.st_mode) else None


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
