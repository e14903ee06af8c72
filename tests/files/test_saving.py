"""What a save keeps of the old file, and how it copes with other users and poor file systems."""

import errno
import fcntl
import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from parasol_cli.errors import LockedError, ParasolError
from parasol_cli.files.atomic_write import destination

STATE = Path("s.mp")
OTHER_USER = 65534

needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as two users")


def save(data=b"new", path=STATE):
    with destination(str(path)) as write:
        write([data])


def fail(monkeypatch, module, name, number):
    def failing(*_):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(module, name, failing)


def setfacl(*arguments):
    if not shutil.which("setfacl") or subprocess.run(["setfacl", *arguments]).returncode:
        pytest.skip("needs setfacl, and a file system with ACLs")


def acl():
    return subprocess.check_output(["getfacl", "--omit-header", STATE], text=True).split()


@pytest.fixture
def shared_with_nobody():
    STATE.write_bytes(b"old")
    STATE.chmod(0o600)
    setfacl("-m", "u:nobody:r", STATE)


def test_an_acl_is_kept(shared_with_nobody):
    save()
    assert acl() == ["user::rw-", "user:nobody:r--", "group::---", "mask::r--", "other::---"]


def test_an_acl_that_cannot_be_kept_gives_the_group_nothing(shared_with_nobody, monkeypatch):
    fail(monkeypatch, os, "setxattr", errno.EINVAL)
    save()
    assert acl() == ["user::rw-", "group::---", "other::---"]


def test_a_folders_default_acl_reaches_only_a_new_checkpoint():
    setfacl("-d", "-m", "u:nobody:r", ".")
    save()
    assert "user:nobody:r--" in acl()
    setfacl("-b", STATE)
    before = acl()
    save()
    assert acl() == before


def test_extended_attributes_are_kept():
    STATE.write_bytes(b"old")
    try:
        os.setxattr(STATE, "user.origin", b"web-1")
    except (AttributeError, OSError):
        pytest.skip("needs extended attributes")
    STATE.chmod(0o444)
    save()
    assert (os.getxattr(STATE, "user.origin"), STATE.stat().st_mode & 0o777) == (b"web-1", 0o444)


@contextmanager
def as_other_user():
    os.seteuid(OTHER_USER)
    try:
        yield
    finally:
        os.seteuid(0)


@pytest.fixture
def other_users_state():
    """Not made yet, in a folder that the other user owns. Root has a strict umask."""
    usual = os.umask(0o077)
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        os.chown(folder, OTHER_USER, -1)
        yield Path(folder, "s.mp")
    os.umask(usual)


@needs_root
@pytest.mark.parametrize("exists", [False, True])
def test_roots_lock_holds_the_owner_off_only_while_it_lives(other_users_state, exists):
    state, lock = other_users_state, other_users_state.with_name(".s.mp.lock")
    if exists:
        with as_other_user():
            save(b"old", state)
    with destination(str(state)):
        with as_other_user(), pytest.raises(LockedError):
            save(b"new", state)
        os.link(lock, kept := state.with_name("kept"))
    kept.rename(lock)  # As a killed run leaves it.
    with as_other_user():
        save(b"new", state)
    assert (state.read_bytes(), os.listdir(state.parent)) == (b"new", ["s.mp"])


@needs_root
def test_a_lock_that_cannot_be_opened_is_named(other_users_state):
    other_users_state.with_name(".s.mp.lock").touch()
    with as_other_user(), pytest.raises(ParasolError, match=r"\.s\.mp\.lock.*delete that file"):
        save(path=other_users_state)


@pytest.mark.parametrize(
    ("module", "name", "number"),
    [
        (fcntl, "flock", errno.ENOLCK),
        (fcntl, "flock", errno.ENOSYS),
        (fcntl, "flock", errno.EOPNOTSUPP),
        (os, "fchmod", errno.EPERM),
        (os, "fchmod", errno.EOPNOTSUPP),
        (os, "fchown", errno.EOPNOTSUPP),
        (os, "fsync", errno.EINVAL),
    ],
)
def test_a_file_system_that_lacks_a_feature(monkeypatch, module, name, number):
    STATE.write_bytes(b"old")
    STATE.chmod(0o600)
    fail(monkeypatch, module, name, number)
    with destination(str(STATE)) as write:
        write([b"first"])
        write([b"second"])
    assert (STATE.read_bytes(), STATE.stat().st_mode & 0o777) == (b"second", 0o600)
    assert os.listdir() == ["s.mp"]


def test_without_locks_another_runs_save_is_not_overwritten(monkeypatch):
    fail(monkeypatch, fcntl, "flock", errno.ENOLCK)
    with destination(str(STATE)) as write:
        save(b"the quicker run's")
        with pytest.raises(LockedError, match="has no locks"):
            write([b"the slower run's"])
    assert (STATE.read_bytes(), os.listdir()) == (b"the quicker run's", ["s.mp"])


@pytest.mark.parametrize(
    ("module", "name", "message"),
    [(fcntl, "flock", "cannot lock it"), (os, "fsync", "cannot write")],
)
def test_a_real_failure_is_not_taken_for_a_lack(monkeypatch, module, name, message):
    STATE.write_bytes(b"old")
    fail(monkeypatch, module, name, errno.EIO)
    with pytest.raises(ParasolError, match=message):
        save()
    assert STATE.read_bytes() == b"old"


@pytest.mark.parametrize("is_supported", [True, False])
def test_a_full_sync_is_asked_for_where_there_is_one(monkeypatch, is_supported):
    calls = []

    def control(fd, command):
        calls.append(command)
        if not is_supported:
            raise OSError(errno.ENOTSUP, "not on this mount")

    monkeypatch.setattr(fcntl, "F_FULLFSYNC", "full", raising=False)
    monkeypatch.setattr(fcntl, "fcntl", control)
    monkeypatch.setattr(os, "fsync", lambda fd: calls.append("plain"))
    save()
    assert calls == (["full"] if is_supported else ["full", "plain"]) * 2
