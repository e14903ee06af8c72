"""The one place that writes a checkpoint: lock, write, sync, rename, sync the folder."""

import errno
import fcntl
import os
import select
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress

from ..errors import LockedError, UsageError, explaining
from .compression import zstd_compressed
from .locking import UNSUPPORTED, hidden_beside, locked
from .permissions import create_like
from .urls import is_url, without_credentials

STDOUT = "-"

Write = Callable[[Iterable[bytes]], None]


def is_replaceable(path: str) -> bool:
    """Whether `path` is a file that can be written again and again, unlike a pipe or a device."""
    if path in (STDOUT, "/dev/stdout") or path.startswith(("/dev/fd/", "/proc/self/fd/")):
        return False
    return os.path.isfile(path) or not os.path.exists(path)


@contextmanager
def destination(path: str, wait: bool = False) -> Iterator[Write]:
    """Claim `path` before the work starts, so that a run which cannot save fails at once."""
    if is_url(path):
        raise UsageError(
            f"{without_credentials(path)}: a checkpoint is saved only to a local file, which can "
            "be locked and replaced in one step; name one, and copy it to the store afterwards"
        )
    claim = _replacing(path, wait) if is_replaceable(path) else _streaming(path)
    with claim as write:
        if _names_zstd(path):
            yield lambda parts: write(zstd_compressed(parts))
        else:
            yield write


def write_all(fd: int, parts: Iterable[bytes]) -> None:
    for part in parts:
        rest = memoryview(part)
        while rest:
            try:
                rest = rest[os.write(fd, rest) :]
            except BlockingIOError:  # Whoever shares the pipe has made it non-blocking.
                select.select([], [fd], [])


def _names_zstd(path: str) -> bool:
    _, *extensions = os.path.basename(path).split(".")
    return "zst" in extensions or "zstd" in extensions


@contextmanager
def _streaming(path: str) -> Iterator[Write]:
    name = "standard output" if path == STDOUT else path

    def write(parts: Iterable[bytes]) -> None:
        with explaining(name, "write the checkpoint"):
            write_all(fd, parts)

    with explaining(name, "write the checkpoint"):
        fd = os.dup(1) if path == STDOUT else os.open(path, os.O_WRONLY | os.O_APPEND)
    try:
        if os.isatty(fd):
            raise UsageError(
                "a checkpoint is binary and will not be written to a terminal; "
                "add -o FILE or > FILE, or pipe it to 'parasol query'"
            )
        yield write
    finally:
        os.close(fd)


@contextmanager
def _replacing(path: str, wait: bool) -> Iterator[Write]:
    target = os.path.realpath(path)
    with locked(target, path, wait) as is_locked:
        yield _Replacer(path, target, is_locked).write


class _Replacer:
    """Without a lock, it still refuses to overwrite what another run has saved meanwhile."""

    def __init__(self, name: str, target: str, is_locked: bool) -> None:
        self._name, self._target, self._is_locked = name, target, is_locked
        # A lock makes one fixed name safe, so that killed runs cannot pile up temporary files.
        suffix = "tmp" if is_locked else f"{os.urandom(4).hex()}.tmp"
        self._temporary = hidden_beside(target, suffix)
        self._last_seen = _size_and_time(target)

    def write(self, parts: Iterable[bytes]) -> None:
        with explaining(self._name, "write the checkpoint"):
            try:
                self._write_temporary(parts)
                self._refuse_if_overtaken()
                os.replace(self._temporary, self._target)
            except BaseException:
                with suppress(OSError):
                    os.unlink(self._temporary)
                raise
            self._last_seen = _size_and_time(self._target)
            _sync_folder(os.path.dirname(self._target))

    def _write_temporary(self, parts: Iterable[bytes]) -> None:
        with suppress(FileNotFoundError):
            os.unlink(self._temporary)
        fd = create_like(self._temporary, self._target)
        try:
            write_all(fd, parts)
            _sync(fd)
        finally:
            os.close(fd)

    def _refuse_if_overtaken(self) -> None:
        if not self._is_locked and _size_and_time(self._target) != self._last_seen:
            raise LockedError(
                f"{self._name}: not saved, because another run has replaced it meanwhile "
                "and its file system has no locks; run one at a time"
            )


def _size_and_time(path: str) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns


def _sync(fd: int) -> None:
    """Wait until the disk has it, if the file system can tell."""
    # On macOS, fsync leaves the data in the drive's own cache.
    full_sync = getattr(fcntl, "F_FULLFSYNC", None)
    if full_sync is not None:
        with _unless_unsupported():
            fcntl.fcntl(fd, full_sync)
            return
    with _unless_unsupported():
        os.fsync(fd)


@contextmanager
def _unless_unsupported() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno not in (errno.ENOTTY, *UNSUPPORTED):
            raise


def _sync_folder(folder: str) -> None:
    with suppress(PermissionError):  # A folder may allow writing but not reading.
        fd = os.open(folder, os.O_RDONLY)
        try:
            _sync(fd)
        finally:
            os.close(fd)
