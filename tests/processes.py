"""Runs parasol as a real process."""

import fcntl
import json
import os
import pty
import struct
import subprocess
import sys
import termios
import time
from contextlib import contextmanager, suppress
from pathlib import Path

PROJECT = Path(__file__).parent.parent
SAMPLES = PROJECT / "sample-data"
PARASOL = [sys.executable, "-m", "parasol_cli"]
# Only ends a test that would hang; nothing here is a test of speed.
PATIENCE = 120
# Nearly 2^200 closed itemsets, which -k inf never finishes.
ENDLESS_BLOCK = b"".join(
    b" ".join(b"%d" % item for item in range(200) if item != gap) + b"\n" for gap in range(200)
)


def run(*arguments, input=b"", stdout=subprocess.PIPE, **options):
    command = [*PARASOL, *map(os.fspath, arguments)]
    return subprocess.run(
        command, input=input, stdout=stdout, stderr=subprocess.PIPE, timeout=PATIENCE, **options
    )


def output(*arguments, **options):
    """Standard output of a command that must succeed in silence."""
    done = run(*arguments, **options)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout


def failure(*arguments, status=1, **options):
    """The one line of a command that must fail."""
    done = run(*arguments, **options)
    assert done.returncode == status, done.stderr
    assert done.stderr.startswith(b"parasol: ")
    assert done.stderr.count(b"\n") == 1, done.stderr
    return done.stderr.decode()


def records(*arguments, **options):
    return list(map(json.loads, output(*arguments, "--format", "jsonl", **options).splitlines()))


def without_terminal_settings():
    return {k: v for k, v in os.environ.items() if k not in ("COLUMNS", "LINES", "NO_COLOR")}


def shell(script, **options):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(
        ["bash", "-c", script],
        capture_output=True,
        stdin=subprocess.DEVNULL,
        timeout=PATIENCE,
        env=without_terminal_settings() | {"PATH": path},
        **options,
    )


@contextmanager
def started(*arguments, **options):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*PARASOL, *arguments], bufsize=0, **pipes | options) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def send(process, data):
    """Write to a process and wait until it has read everything."""
    process.stdin.write(data)
    wait_until(lambda: fcntl.ioctl(process.stdin, termios.FIONREAD, bytes(4)) == bytes(4))


def on_terminal(*arguments, columns=100, **environment):
    """The exit status, and all that a terminal is sent."""
    leader, follower = pty.openpty()
    fcntl.ioctl(follower, termios.TIOCSWINSZ, struct.pack("4H", 40, columns, 0, 0))
    inherited = without_terminal_settings()
    ends = dict.fromkeys(["stdin", "stdout", "stderr"], follower)
    with started(*arguments, env=inherited | {"TERM": "xterm"} | environment, **ends) as process:
        os.close(follower)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(leader, 65536):
                shown += chunk
        os.close(leader)
        return process.wait(PATIENCE), shown.decode()
