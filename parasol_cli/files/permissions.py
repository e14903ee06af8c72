"""Gives a new file the owner, mode, access control list (ACL) and attributes of an old one."""

import errno
import os
import stat
import sys
from contextlib import suppress

from .locking import UNSUPPORTED

_ACL = "system.posix_acl_access"
# The system derives these from a file's content, so the old values would be wrong.
_TIED_TO_CONTENT = ("security.capability", "security.evm", "security.ima")


def create_like(path: str, model: str) -> int:
    """Create `path`, with as many of the permissions of `model` as the file system allows."""
    flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL
    try:
        old = os.stat(model)
    except FileNotFoundError:
        return os.open(path, flags, 0o666)
    mode = stat.S_IMODE(old.st_mode)
    fd = os.open(path, flags, _without_group_privileges(mode) | stat.S_IWUSR)
    # Only root may give a file away, but any member may keep its group.
    for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
        with suppress(OSError):
            os.fchown(fd, owner, group)
    # With an ACL, the group's bits are the most that anyone on the list may do.
    if not _copy_attributes(model, fd):
        mode = _without_group_privileges(mode)
    with suppress(OSError):  # Some mounts fix the mode of every file.
        os.fchmod(fd, mode)
    return fd


def _without_group_privileges(mode: int) -> int:
    others_as_group = (mode & stat.S_IRWXO) << 3
    return mode & (~stat.S_IRWXG | others_as_group)


if sys.platform == "linux":

    def _copy_attributes(model: str, fd: int) -> bool:
        """Returns False if the model has an ACL that could not be copied."""
        with suppress(OSError):
            for name in set(os.listxattr(model)) - {_ACL, *_TIED_TO_CONTENT}:
                with suppress(OSError):  # Some are for root alone to set.
                    os.setxattr(fd, name, os.getxattr(model, name))
        with suppress(OSError):  # The new file may have inherited one from its folder.
            os.removexattr(fd, _ACL)
        try:
            acl = os.getxattr(model, _ACL)
        except OSError as error:
            return error.errno in (errno.ENODATA, *UNSUPPORTED)
        with suppress(OSError):
            os.setxattr(fd, _ACL, acl)
            return True
        return False

else:

    def _copy_attributes(model: str, fd: int) -> bool:
        """On macOS the mode does not depend on the ACL, so a failure here opens nothing up."""
        if sys.platform == "darwin":
            import ctypes

            copyfile_acl, copyfile_xattr = 1, 4
            with suppress(OSError), open(model, "rb") as old:
                ctypes.CDLL(None).fcopyfile(old.fileno(), fd, None, copyfile_acl | copyfile_xattr)
        return True
