"""Failures that are told to the user in one line."""

from collections.abc import Iterator
from contextlib import contextmanager
from errno import EACCES, EDQUOT, EFBIG, EISDIR, ENOENT, ENOSPC, EROFS

_FIXES = {
    ENOENT: "check the path",
    EACCES: "check the permissions",
    EISDIR: "name a file instead",
    ENOSPC: "free some space and run again",
    EDQUOT: "free some space and run again",
    EFBIG: "raise the file size limit and run again",
    EROFS: "choose a place that can be written",
}


class ParasolError(Exception):
    """Bad data or an I/O failure. The message names the file, the cause and the fix."""

    exit_status = 1


class UsageError(ParasolError, ValueError):
    exit_status = 2


class LockedError(ParasolError):
    exit_status = 75


@contextmanager
def explaining(name: str, action: str) -> Iterator[None]:
    """Turn an OSError into a message about `name`. A closed pipe is no failure, and passes."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        fix = _FIXES.get(error.errno or 0)
        cause = f"{error.strerror or error}" + (f"; {fix}" if fix else "")
        raise ParasolError(f"{name}: cannot {action}: {cause}") from error
