"""Standard streams that are closed, full, non-blocking or set up by the environment."""

import fcntl
import os
import select
import signal
from pathlib import Path

import pytest
from brute_force import mine
from processes import PATIENCE, failure, output, run, started, wait_until

COMMANDS = [
    "stream words.txt",
    "query s.mp",
    "query s.mp --format table",
    "support s.mp a",
    "rules s.mp",
    "patterns s.mp",
    "explain s.mp other.mp --new",
    "label s.mp words.txt",
    "peek words.txt --all",  # Without --all, it tells its guesses on standard error.
    "diff s.mp other.mp",
    "info s.mp",
    "merge s.mp other.mp",
    "compress s.mp",
    "bench --generate quest",
    "bench words.txt -k 1",
    "bench words.txt -k 1 --format table",
    "completions bash",
    "query --help",
    "--version",
]


@pytest.fixture
def files():
    Path("words.txt").write_text("a b\n")
    mine([["a", "b"]]).save("s.mp")
    mine([["c"]]).save("other.mp")


@pytest.fixture(params=["", "1"], ids=["buffered", "unbuffered"])
def buffering(request, monkeypatch):
    """Containers often set this, and then even writing nothing reaches the device."""
    monkeypatch.setenv("PYTHONUNBUFFERED", request.param)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_closed_pipe_is_quiet(files, buffering, command):
    reader, writer = os.pipe()
    os.close(reader)
    done = run(*command.split(), stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (-signal.SIGPIPE, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("command", COMMANDS)
def test_a_full_standard_output_is_reported(files, buffering, command):
    with open("/dev/full", "wb") as full:
        assert "standard output: cannot write" in failure(*command.split(), stdout=full)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_closed_standard_output_is_reported(files, command):
    message = failure(*command.split(), preexec_fn=lambda: os.close(1))
    assert "standard output: cannot write" in message


def test_peek_reports_a_closed_standard_output_after_its_guess(files):
    done = run("peek", "words.txt", preexec_fn=lambda: os.close(1))
    guess, error = done.stderr.decode().splitlines()
    assert done.returncode == 1
    assert "the format is words" in guess
    assert "standard output: cannot write" in error


def test_dev_stdout_keeps_what_the_shell_appends_to(files):
    Path("out").write_bytes(b"before")
    with open("out", "ab") as file:
        output("stream", "words.txt", "-o", "/dev/stdout", stdout=file)
    assert Path("out").read_bytes() == b"before" + output("stream", "words.txt")


def test_a_closed_standard_input_is_not_an_empty_stream():
    message = failure("stream", "--state", "s.mp", preexec_fn=lambda: os.close(0))
    assert "standard input: cannot read" in message
    assert os.listdir() == []


def test_a_state_is_saved_with_every_stream_closed(files):
    done = run("stream", "--state", "new.mp", "words.txt", preexec_fn=lambda: os.closerange(0, 3))
    assert (done.returncode, Path("new.mp").read_bytes()) == (0, output("stream", "words.txt"))


@pytest.mark.parametrize("command", ["stream", "query"])
def test_a_slow_reader_of_a_non_blocking_pipe_gets_everything(command):
    Path("words.txt").write_text("".join(f"{line:0500}\n" for line in range(5000)))
    reader, writer = os.pipe()
    fcntl.fcntl(writer, fcntl.F_SETFL, os.O_NONBLOCK)
    with started(command, "words.txt", stdout=writer) as process, open(reader, "rb") as pipe:
        wait_until(lambda: not select.select([], [writer], [], 0)[1])
        os.close(writer)
        assert (pipe.read(), process.wait(PATIENCE)) == (output(command, "words.txt"), 0)


@pytest.mark.parametrize("setting", ["FORCE_COLOR=1", "TTY_COMPATIBLE=1", "COLUMNS=10", "LC_ALL=C"])
def test_a_piped_table_does_not_depend_on_the_environment(files, monkeypatch, setting):
    usual = output("query", "s.mp", "--format", "table")
    monkeypatch.setenv(*setting.split("="))
    assert output("query", "s.mp", "--format", "table") == usual
