import fcntl
import os
import pty
import re
import select
import signal
import struct
import termios
from pathlib import Path

import pytest
from brute_force import mine
from processes import PATIENCE, SAMPLES, failure, on_terminal, output, records, run, send, started

LOG = (
    "10:00:01 gateway: disk 3 is full\n" * 6
    + "10:00:02 gateway: lost the link to 10.0.0.7 again\n" * 3
    + "10:00:03 gateway: bye\n"
)


@pytest.fixture
def log():
    Path("a.log").write_text(LOG)
    return "a.log"


def table(*arguments):
    return output("patterns", *arguments, "--format", "table").decode()


def test_raw_text_gives_templates_and_a_last_row_for_the_rest(log):
    first, other = records("patterns", log, "--top", "1")
    assert list(first) == ["id", "lower", "upper", "text", "items"]
    assert (first["lower"], first["upper"]) == (6, 6)
    assert first["text"].endswith("gateway: disk <*> is full")
    assert other == {"id": "-", "lower": 4, "upper": 4, "text": "other", "items": []}
    tsv = output("patterns", "--top", "1", input=LOG.encode()).decode()
    assert tsv == f"6\t6\t{first['id']}\t{first['text']}\n4\t4\t-\tother\n"
    assert output("patterns", log, "--top", "1", "--format", "csv").endswith(b"\n4,4,-,other\n")
    assert output("patterns", log, "--format", "spmf").endswith(b"\nother #SUP: 0 #ID: -\n")


@pytest.mark.parametrize("options", [[], ["--input-format", "words"]])
def test_the_table_shows_what_is_constant_once(log, options):
    shown = table(log, "--top", "2", *options)
    assert shown.count("gateway:") == 1
    assert "lost the link to" in shown
    assert "These 2 patterns cover 90.0% of 10 lines." in shown


def test_a_filter_narrows_the_coverage(log):
    assert "This pattern covers 30.0% of 10 lines." in table(log, "--with", "link")


def test_an_access_log_read_as_text_is_pointed_to_its_format(log):
    line = '10.0.0.1 - - [17/May/2015:10:05:03 +0000] "GET /a.png HTTP/1.1" 200 512 "-" "curl"\n'
    Path("access.log").write_text(line * 3)
    assert "--input-format combined" in table("access.log")
    assert "--input-format combined" not in table(log)


def test_inexact_counts_are_marked():
    summary = mine([["x"], ["y"], ["y"]] + [["a", "b"]] * 9, 1, block=3)
    summary.save("s.mp")
    assert summary.bounds(["a", "b"]) == (9, 10)
    shown = table("s.mp")
    assert re.search(r" 9\+ +75.0% ", shown)
    assert "covers at least 75.0% of 12" in shown
    assert "may be up to 1 higher" in shown


@pytest.mark.parametrize("name", ["version-1.mp", "version-1-compressed.mp.zst"])
def test_released_checkpoints_have_patterns(name):
    path = SAMPLES.parent / "tests" / "fixtures" / name
    listed = records("patterns", path)
    asked = "".join("\t".join(row["items"]) + "\t\n" for row in listed).encode()
    bounds = [(row["lower"], row["upper"]) for row in records("support", path, input=asked)]
    assert listed
    assert bounds == [(row["lower"], row["upper"]) for row in listed]


@pytest.mark.parametrize("options", [[], ["--input-format", "words"]])
def test_examples_are_real_lines_of_their_rows(log, options):
    rows = records("patterns", log, "--examples", "--top", "2", *options)
    assert [row["example"] for row in rows] == list(dict.fromkeys(LOG.splitlines()))[: len(rows)]
    assert "e.g. 10:00:01 gateway: disk 3 is full" in table(log, "--examples", *options)


def test_options_that_need_lines_say_so():
    mine([["a"]]).save("s.mp")
    assert "parasol label s.mp" in failure("patterns", "s.mp", "--examples", status=2)
    assert "not a pipe" in failure("patterns", "--examples", input=b"a\n", status=2)
    assert "drop --live" in failure("patterns", "s.mp", "--live", status=2)


def test_an_unknown_item_is_named():
    done = run("patterns", SAMPLES / "requests.csv", "--with", "ios")
    assert (done.returncode, done.stdout) == (0, b"")
    assert b"platform=ios" in done.stderr


def test_windows_add_a_trend_that_fits_80_columns():
    lines = [f"2024-03-01T{hour:02}:30:00Z all is well\n" for hour in range(6) for _ in range(8)]
    lines += [f"2024-03-01T{hour:02}:40:00Z the disk is on fire\n" for hour in (2, 4, 4)]
    output("stream", "--templates", "--window", "1h", "-o", "w.mp", input="".join(lines).encode())
    status, shown = on_terminal("patterns", "w.mp", columns=80)
    shown = re.sub(r"\x1b\[[\d;]*m", "", shown)
    assert status == 0
    assert "██████  00:00  05:00" in shown
    assert "··▄·█·  02:00  04:00" in shown
    assert max(map(len, shown.splitlines())) <= 80


def test_live_off_a_terminal_answers_once_on_a_signal():
    with started("patterns", "--live") as process:
        send(process, LOG.encode() * 10)
        send(process, LOG.encode())  # Read by the run, so the handlers are in place.
        process.send_signal(signal.SIGTERM)
        answer = process.stdout.read()
        assert process.wait(PATIENCE) == -signal.SIGTERM
    assert answer == output("patterns", input=LOG.encode() * 11)


def read_until(terminal, expected):
    shown = b""
    while expected.encode() not in shown:
        assert select.select([terminal], [], [], PATIENCE)[0], shown
        shown += os.read(terminal, 65536)
    return shown.decode(errors="replace")


def test_live_redraws_on_lines_and_on_a_resize_and_leaves_the_last_table():
    terminal, screen = pty.openpty()
    fcntl.ioctl(screen, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    unset = ("COLUMNS", "LINES")
    environment = {k: v for k, v in os.environ.items() if k not in unset} | {"TERM": "xterm"}
    with started("patterns", "--live", stdout=screen, env=environment) as process:
        send(process, LOG.encode())
        read_until(terminal, "all 10 lines")
        send(process, LOG.encode())
        assert "\x1b[H" in read_until(terminal, "all 20 lines")
        fcntl.ioctl(screen, termios.TIOCSWINSZ, struct.pack("4H", 6, 80, 0, 0))
        process.send_signal(signal.SIGWINCH)
        read_until(terminal, "more rows than fit")
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT
        last = os.read(terminal, 65536).decode(errors="replace").rpartition("\x1b[?1049l")
        assert last[1]
        assert "bye" in last[2]
    os.close(terminal)
    os.close(screen)
