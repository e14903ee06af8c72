"""Streams of bytes. An empty chunk means that nothing has arrived lately; every stage passes it on.

That keeps a consumer awake while a pipe is idle, without a second way to reach it.
"""

import fcntl
import os
import select
import stat
import sys
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from typing import TypeVar

from ..errors import explaining

Chunks = Iterator[bytes]
Idle = TypeVar("Idle")

STDIN = "-"
CHUNK_SIZE = 1 << 20
_LOOK_AHEAD = 4096
_PIPE_SIZE = 1 << 20
_IDLE_SECONDS = 0.05
# Letting a pipe fill a little spares its writer from waking this process at every write.
_GATHER_SECONDS = 0.001


class Stopped(Exception):
    """Raised at the start of the pipeline, so it arrives behind everything that was read."""


def display_name(path: str) -> str:
    return "standard input" if path == STDIN else path


@contextmanager
def opened(path: str) -> Iterator[int]:
    with explaining(display_name(path), "open it"):
        # Without O_NONBLOCK, a named pipe with no writer yet would block out signals and saves.
        fd = os.dup(0) if path == STDIN else os.open(path, os.O_RDONLY | os.O_NONBLOCK)
    try:
        yield fd
    finally:
        os.close(fd)


def read_chunks(fd: int, name: str, is_stopping: Callable[[], bool] = lambda: False) -> Chunks:
    with explaining(name, "read it"):
        may_wait = not stat.S_ISREG(os.fstat(fd).st_mode)
        is_roomy = may_wait and _enlarge_pipe(fd)
        while not is_stopping():
            if may_wait and not select.select([fd], [], [], _IDLE_SECONDS)[0]:
                yield b""
            elif chunk := os.read(fd, CHUNK_SIZE if may_wait else _size_to_line_end(fd)):
                yield chunk
                if is_roomy and len(chunk) < _PIPE_SIZE // 4:
                    time.sleep(_GATHER_SECONDS)
            elif not is_stopping():  # Ctrl-C ends the writer too, perhaps in mid-line.
                return
        # What has reached the pipe cannot be read by a later run.
        if may_wait and select.select([fd], [], [], 0)[0]:
            yield os.read(fd, _PIPE_SIZE)
    raise Stopped


def _size_to_line_end(fd: int) -> int:
    """A file's chunk that ends with a line need not be copied to cut it into lines."""
    try:
        beyond = os.pread(fd, _LOOK_AHEAD, os.lseek(fd, 0, os.SEEK_CUR) + CHUNK_SIZE)
    except OSError:  # Not every file can seek.
        return CHUNK_SIZE
    return CHUNK_SIZE + beyond.find(b"\n") + 1


def _enlarge_pipe(fd: int) -> bool:
    if sys.platform == "linux":
        with suppress(OSError):
            fcntl.fcntl(fd, fcntl.F_SETPIPE_SZ, _PIPE_SIZE)
            return True
    return False


def peek(
    chunks: Chunks, is_enough: Callable[[bytes, bool], bool], idle: Idle
) -> Generator[Idle, None, tuple[bytes, Chunks]]:
    """Return the start of a stream, and the whole stream again. Yields `idle` while it waits.

    `is_enough` is given the bytes so far and whether the stream is idle.
    """
    head = b""
    try:
        for chunk in chunks:
            head += chunk
            if is_enough(head, not chunk):
                break
            if not chunk:
                yield idle
    except Stopped:
        chunks = _stopped()
    return head, chain([head], chunks)


def peek_now(chunks: Chunks, size: int) -> tuple[bytes, Chunks]:
    """Like peek, for a caller with nothing to do meanwhile."""
    head = b""
    while len(head) < size and (chunk := next(chunks, None)) is not None:
        head += chunk
    return head, chain([head], chunks)


def first_bytes(chunks: Chunks, size: int) -> Chunks:
    while size > 0 and (chunk := next(chunks, None)) is not None:
        yield chunk[:size]
        size -= len(chunk)


def _stopped() -> Chunks:
    yield from ()
    raise Stopped
