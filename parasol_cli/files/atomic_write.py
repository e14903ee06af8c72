"""The one place that writes a checkpoint: lock, write, sync, rename, sync the folder."""

import errno
import fcntl
import os
import select
import stat
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from ..errors import LockedError, UsageError, explaining
from .compression import zstd_compressed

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
    claim = _replacing(path, wait) if is_replaceable(path) else _streaming(path)
    with claim as write:
        yield (lambda parts: write(zstd_compressed(parts))) if _names_zstd(path) else write


def write_all(fd: int, parts: Iterable[bytes]) -> None:
    for part in parts:
        rest = memoryview(part)
        while rest:
            try:
                rest = rest[os.write(fd, rest) :]
            except BlockingIOError:  # Whoever shares the pipe has made it non-blocking.
                select.select([], [fd], [])


def _names_zstd(path: str) -> bool:
    return not {"zst", "zstd"}.isdisjoint(os.path.basename(path).split(".")[1:])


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
    lock_path = _beside(target, "lock")
    with explaining(path, "write in its folder"):
        lock = _acquire(lock_path, wait)
    if lock is None:
        raise LockedError(
            f"{path}: locked by another parasol that is still running; "
            "try again later, or use 'stream --wait'"
        )
    try:
        yield partial(_replace, path, target)
    finally:
        with suppress(OSError):
            os.unlink(lock_path)
        os.close(lock)


def _beside(target: str, suffix: str) -> str:
    folder, name = os.path.split(target)
    return os.path.join(folder, f".{name}.{suffix}")


def _acquire(lock_path: str, wait: bool) -> int | None:
    """Lock a file of its own, since the checkpoint's is replaced. A lock dies with its process."""
    while True:
        try:
            fd = os.open(lock_path, os.O_RDWR | os.O_CREAT | os.O_NOFOLLOW, 0o666)
        except PermissionError:
            if not os.path.exists(lock_path):
                raise
            # Another user's file; local file systems lock it all the same.
            fd = os.open(lock_path, os.O_RDONLY | os.O_NOFOLLOW)
        try:
            fcntl.flock(fd, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
        except BlockingIOError:
            os.close(fd)
            return None
        # The last holder removes the file, and a lock on a removed file excludes nobody.
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(fd), os.stat(lock_path)):
                return fd
        os.close(fd)


def _replace(name: str, target: str, parts: Iterable[bytes]) -> None:
    # The lock makes one fixed name safe, so killed runs cannot pile up temporary files.
    temporary = _beside(target, "tmp")
    with explaining(name, "write the checkpoint"):
        try:
            with suppress(FileNotFoundError):
                os.unlink(temporary)
            with open(temporary, "xb", buffering=0) as file:
                _copy_ownership(target, file.fileno())
                write_all(file.fileno(), parts)
                os.fsync(file.fileno())
            os.replace(temporary, target)
        except BaseException:
            with suppress(OSError):
                os.unlink(temporary)
            raise
        _sync_folder(os.path.dirname(target))


def _copy_ownership(target: str, fd: int) -> None:
    try:
        old = os.stat(target)
    except FileNotFoundError:
        return
    # Only root may give a file away, but any member may keep its group.
    for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
        with suppress(OSError):
            os.fchown(fd, owner, group)
    os.fchmod(fd, stat.S_IMODE(old.st_mode))


def _sync_folder(folder: str) -> None:
    try:
        fd = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(fd)
        finally:
            os.close(fd)
    except OSError as error:
        # Some file systems cannot sync a folder, and a drop box cannot be opened.
        if error.errno not in (errno.EINVAL, errno.EACCES):
            raise
