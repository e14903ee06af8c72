import os
import resource
import signal
import time
from pathlib import Path

import pytest
from brute_force import mine
from processes import (
    ENDLESS_BLOCK,
    PATIENCE,
    failure,
    output,
    run,
    send,
    shell,
    started,
    wait_until,
)

from parasol_cli import Summary

STATE = Path("s.mp")


def saved_n():
    return Summary.load(STATE).n if STATE.exists() else None


def test_state_is_created_resumed_and_keeps_its_link_and_mode():
    os.mkdir("store")
    STATE.symlink_to("store/real.mp")
    assert output("stream", "--state", STATE, input=b"a\n") == b""
    STATE.chmod(0o640)
    output("stream", "--state", STATE, input=b"a\n")
    assert (saved_n(), STATE.is_symlink(), STATE.stat().st_mode & 0o777) == (2, True, 0o640)
    assert os.listdir("store") == ["real.mp"]


def test_failures_leave_the_old_state_byte_for_byte():
    output("stream", "--state", STATE, input=b"a\n")
    before = STATE.read_bytes()
    Path("big.log").write_text(" ".join(map(str, range(2000))))
    Path("cut.gz").write_bytes(b"\x1f\x8b\x08")

    def fill_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    message = failure("stream", "--state", STATE, "big.log", preexec_fn=fill_the_disk)
    assert "s.mp: cannot write the checkpoint" in message
    assert "missing" in failure("stream", "--state", STATE, "big.log", "missing")
    assert "cut.gz" in failure("stream", "--state", STATE, "big.log", "cut.gz")
    assert STATE.read_bytes() == before
    assert sorted(os.listdir()) == ["big.log", "cut.gz", "s.mp"]


def test_the_data_is_synced_before_the_rename_and_the_folder_after(monkeypatch):
    calls = []
    for name in ("fsync", "replace"):
        real = getattr(os, name)
        monkeypatch.setattr(os, name, lambda *a, f=real: (calls.append(f.__name__), f(*a)))
    mine([["a"]]).save(STATE)
    assert calls == ["fsync", "replace", "fsync"]


@pytest.mark.parametrize("contents", [b"", b"somebody's notes\n"])
def test_a_file_that_is_no_checkpoint_is_not_replaced(contents):
    STATE.write_bytes(contents)
    assert "s.mp" in failure("stream", "--state", STATE, input=b"a\n")
    assert STATE.read_bytes() == contents


def test_an_input_is_not_overwritten():
    Path("app.log").write_text("a\n")
    assert "overwrite" in failure("stream", "app.log", "-o", "./app.log", status=2)


def test_resuming_into_the_same_file_is_explained():
    done = shell("echo a | parasol stream > s.mp; echo a | parasol stream --resume s.mp > s.mp")
    assert done.returncode == 1
    assert b"the shell empties" in done.stderr
    assert b"--state s.mp" in done.stderr


def test_one_writer_at_a_time():
    output("stream", "--state", STATE, input=b"a\n")
    Path("more").write_text("a\n")
    with started("stream", "--state", STATE) as first:
        send(first, b"a\n")
        assert "locked" in failure("stream", "--state", STATE, status=75)
        assert "locked" in failure("merge", STATE, "-o", STATE, status=75)
        assert output("query", STATE) == b"1\t1\ta\n"
        with started("stream", "--state", STATE, "--wait", "more") as second:
            time.sleep(1)
            assert second.poll() is None
            first.communicate()
            assert second.wait(PATIENCE) == 0
    assert saved_n() == 3


def test_a_dead_process_leaves_no_lock():
    with started("stream", "--state", STATE) as process:
        send(process, b"a\n")
    output("stream", "--state", STATE, input=b"a\n")
    assert (saved_n(), os.listdir()) == (1, ["s.mp"])


@pytest.mark.parametrize("options", [[], ["--input-format", "basket"]])
def test_every_saves_while_the_pipe_is_idle(options):
    with started("stream", "--state", STATE, "--every", "0.2s", *options) as process:
        send(process, b"a\nb\nunfinished")
        wait_until(lambda: saved_n() == 2)
        send(process, b"\n")
        wait_until(lambda: saved_n() == 3)


def test_every_takes_a_number_of_transactions():
    with started("stream", "--state", STATE, "--every", "4", "-k", "1") as process:
        send(process, b"a\n\nb\n" * 5)
        wait_until(lambda: saved_n() == 8)
        process.communicate()
    assert Summary.load(STATE) == mine([["a"], ["b"]] * 5, 1, block=4)


def test_sigusr1_saves_and_carries_on():
    with started("stream", "--state", STATE) as process:
        send(process, b"a\n")
        wait_until(lambda: process.send_signal(signal.SIGUSR1) or saved_n() == 1)
        assert process.communicate(b"b\n") == (b"", b"")
    assert saved_n() == 2


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP, signal.SIGINT])
@pytest.mark.parametrize("options", [[], ["--state", "s.mp", "--input-format", "basket"]])
def test_a_signal_saves_the_complete_lines(number, options):
    with started(
        "stream", *options, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
    ) as process:
        send(process, b"a\nb\nunfinis")
        process.send_signal(number)
        assert process.wait(PATIENCE) == -number
        data = STATE.read_bytes() if options else process.stdout.read()
    assert [one.items for one in Summary.from_bytes(data).itemsets()] == [(b"a",), (b"b",)]


def hear_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def test_ctrl_c_leaves_an_endless_block_of_a_file_out():
    Path("a.log").write_bytes(b"a\n" * 200 + ENDLESS_BLOCK)
    command = ["stream", "-k", "inf", "--every", "200", "--state", STATE, "a.log"]
    with started(*command, preexec_fn=hear_ctrl_c) as process:
        wait_until(saved_n)
        time.sleep(0.2)
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT
    assert saved_n() == 200


def test_every_saves_while_lines_trickle_in():
    with started("stream", "--state", STATE, "--every", "0.1s") as process:
        send(process, b"a\n")
        for _ in range(2000):
            process.stdin.write(b"a\n")
            time.sleep(0.005)
            if saved_n():
                break
        assert saved_n()


def test_a_second_ctrl_c_quits_an_endless_block():
    with started("stream", "-k", "inf", "--state", STATE, preexec_fn=hear_ctrl_c) as process:
        send(process, ENDLESS_BLOCK)
        process.send_signal(signal.SIGINT)
        assert b"Ctrl-C again" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT
    assert os.listdir() == []


def test_a_stopped_run_resumes_where_it_stopped():
    Path("app.log").write_text("".join(f"a {line}\n" for line in range(200_000)))
    command = ["stream", "--state", STATE, "--only-new", "-k", "5", "app.log"]
    with started(*command, "--every", "5") as process:
        wait_until(saved_n)
        process.terminate()
        assert process.wait(PATIENCE) == -signal.SIGTERM
    assert saved_n() < 200_000
    output(*command)
    assert Summary.load(STATE).bounds(["a"]) == (200_000, 200_000)


@pytest.mark.parametrize(("name", "status"), [("SIGINT", -signal.SIGINT), ("SIGUSR1", 0)])
def test_a_signal_during_start_up(monkeypatch, name, status):
    Path("hook").mkdir()
    Path("hook/sitecustomize.py").write_text(
        "import signal, sys\n"
        "def hook(event, details):\n"
        "    if event == 'import' and details[0] == 'msgpack':\n"
        f"        signal.raise_signal(signal.{name})\n"
        "        open('signalled', 'w').close()\n"
        "sys.addaudithook(hook)\n"
    )
    monkeypatch.setenv("PYTHONPATH", "hook", prepend=os.pathsep)
    done = run("stream", input=b"a\n", preexec_fn=hear_ctrl_c)
    assert (done.returncode, done.stderr, Path("signalled").exists()) == (status, b"", not status)


def test_a_stop_tells_of_lines_behind_an_open_quote():
    with started("stream", "--state", STATE, "--input-format", "basket") as process:
        send(process, b'a\n"b\nc\n')
        process.send_signal(signal.SIGTERM)
        assert process.wait(PATIENCE) == -signal.SIGTERM
        assert b"line 2: a cell opens a quote, and 2 lines are not" in process.stderr.read()
    assert saved_n() == 1
