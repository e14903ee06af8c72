"""Keeps two runs from replacing the same file. A lock dies with its process."""

import errno
import fcntl
import os
import stat
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ..errors import LockedError, ParasolError, explaining

# What a file system answers when it lacks a feature, as some network mounts do.
UNSUPPORTED = (errno.ENOLCK, errno.ENOSYS, errno.ENOTSUP, errno.EOPNOTSUPP, errno.EINVAL)
_READABLE_BY_ALL = stat.S_IRUSR | stat.S_IRGRP | stat.S_IROTH
_SECONDS_TO_BE_SHARED = 0.2


def hidden_beside(target: str, suffix: str) -> str:
    folder, name = os.path.split(target)
    return os.path.join(folder, f".{name}.{suffix}")


@contextmanager
def locked(target: str, name: str, wait: bool) -> Iterator[bool]:
    """Lock a file beside `target`, which is itself replaced. Gives False if there are no locks."""
    path = hidden_beside(target, "lock")
    while True:
        with explaining(name, "write in its folder"):
            fd = _open_or_create(path, target, name)
        try:
            is_locked = _lock(fd, name, wait)
            # The last holder removes the file, and a lock on a removed file excludes nobody.
            if is_locked and not _is_still_at(path, fd):
                continue
            try:
                yield is_locked
                return
            finally:
                with suppress(OSError):
                    os.unlink(path)
        finally:
            os.close(fd)


def _lock(fd: int, name: str, wait: bool) -> bool:
    with explaining(name, "lock it"):
        try:
            fcntl.flock(fd, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
        except BlockingIOError:
            raise LockedError(
                f"{name}: locked by another parasol that is still running; "
                "try again later, or use 'stream --wait'"
            ) from None
        except OSError as error:
            if error.errno in UNSUPPORTED:
                return False
            raise
    return True


def _is_still_at(path: str, fd: int) -> bool:
    try:
        return os.path.samestat(os.fstat(fd), os.stat(path))
    except FileNotFoundError:
        return False


def _open_or_create(path: str, target: str, name: str) -> int:
    while True:
        with suppress(FileExistsError):
            fd = os.open(path, os.O_RDWR | os.O_CREAT | os.O_EXCL, 0o666)
            _share(fd, target)
            return fd
        with suppress(FileNotFoundError):  # Its holder has just finished.
            return _open_existing(path, name)


def _share(fd: int, target: str) -> None:
    """Whatever this run's user and umask, other users must be able to try the lock."""
    with suppress(OSError):
        os.fchmod(fd, stat.S_IMODE(os.fstat(fd).st_mode) | _READABLE_BY_ALL)
    with suppress(OSError):
        os.fchown(fd, os.stat(target).st_uid, -1)


def _open_existing(path: str, name: str) -> int:
    # Another user's file can be locked through reading alone, except on NFS.
    # If it is brand new, that user may not have shared it yet.
    for pause, access in ((0, os.O_RDWR), (0, os.O_RDONLY), (_SECONDS_TO_BE_SHARED, os.O_RDONLY)):
        time.sleep(pause)
        with suppress(PermissionError):
            return os.open(path, access | os.O_NOFOLLOW | os.O_NONBLOCK)
    raise ParasolError(
        f"{name}: cannot open its lock, {path}, which belongs to another user; "
        "delete that file if no other parasol is running"
    )
