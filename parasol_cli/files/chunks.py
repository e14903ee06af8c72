"""Streams of bytes. An empty chunk means that nothing has arrived lately; every stage passes it on.

The consumer thus gets a turn while a pipe is idle, in which it can save or answer a signal.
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

from ..errors import ParasolError, explaining
from .urls import is_url, without_credentials

Chunks = Iterator[bytes]
Idle = TypeVar("Idle")

STDIN = "-"
CHUNK_SIZE = 1 << 20
_LOOK_AHEAD = 4096
_PIPE_SIZE = 1 << 20
_IDLE_SECONDS = 0.05
# The pause between two reads of a pipe grows in these steps, up to this length.
_PAUSE_STEP_SECONDS = 0.00025
_LONGEST_PAUSE_SECONDS = 0.004


class Stopped(Exception):
    """Raised at the start of the pipeline, so it arrives behind everything that was read."""


class MissingFileError(ParasolError):
    """An input does not exist, which --only-new can put up with."""


def display_name(path: str) -> str:
    if is_url(path):
        return without_credentials(path)
    return "standard input" if path == STDIN else path


def is_unmatched_pattern(path: str) -> bool:
    """A shell passes a pattern such as app.log* on as it is if no file matches it."""
    return any(sign in path for sign in "*?[") and not os.path.lexists(path)


@contextmanager
def finding(path: str) -> Iterator[None]:
    """Explain a failure to open an input."""
    with explaining(display_name(path), "open it"):
        try:
            yield
        except FileNotFoundError as error:
            cause = "no file matches this pattern" if is_unmatched_pattern(path) else error.strerror
            raise MissingFileError(f"{path}: cannot open it: {cause}; check the path") from error


@contextmanager
def opened(path: str) -> Iterator[int]:
    with finding(path):
        # Without O_NONBLOCK, a named pipe with no writer yet would block out signals and saves.
        fd = os.dup(0) if path == STDIN else os.open(path, os.O_RDONLY | os.O_NONBLOCK)
    try:
        yield fd
    finally:
        os.close(fd)


def read_chunks(fd: int, name: str, is_stopping: Callable[[], bool] = lambda: False) -> Chunks:
    with explaining(name, "read it"):
        is_file = stat.S_ISREG(os.fstat(fd).st_mode)
        has_ended = yield from (_file_chunks if is_file else _pipe_chunks)(fd, is_stopping)
    if not has_ended:
        raise Stopped


def _file_chunks(fd: int, is_stopping: Callable[[], bool]) -> Generator[bytes, None, bool]:
    while not is_stopping():
        if not (chunk := os.read(fd, _size_to_line_end(fd))):
            return not is_stopping()
        yield chunk
    return False


def _pipe_chunks(fd: int, is_stopping: Callable[[], bool]) -> Generator[bytes, None, bool]:
    is_roomy = _enlarge_pipe(fd)
    pause = 0.0
    while not is_stopping():
        if not select.select([fd], [], [], _IDLE_SECONDS)[0]:
            yield b""
        elif chunk := os.read(fd, CHUNK_SIZE):
            yield chunk
            if is_roomy and (pause := _next_pause(pause, len(chunk))):
                time.sleep(pause)
        elif not is_stopping():  # Ctrl-C ends the writer too, perhaps in mid-line.
            return True
    # What has reached the pipe cannot be read by a later run.
    if select.select([fd], [], [], 0)[0]:
        yield os.read(fd, _PIPE_SIZE)
    return False


def _next_pause(pause: float, bytes_read: int) -> float:
    """Aim at finding the pipe half full, so that its writer never has to wait.

    Every chunk costs a wake-up and a trip through Python, so a few large ones are cheaper than
    the many small ones that a writer such as zcat makes.
    """
    if bytes_read >= _PIPE_SIZE:
        return pause / 2 if pause > _PAUSE_STEP_SECONDS else 0.0
    step = _PAUSE_STEP_SECONDS if bytes_read < _PIPE_SIZE // 2 else -_PAUSE_STEP_SECONDS
    return min(max(0.0, pause + step), _LONGEST_PAUSE_SECONDS)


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
