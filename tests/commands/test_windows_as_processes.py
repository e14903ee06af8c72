"""--window, the periods of the answers, and trend."""

import gzip
import json
import os
import time
from collections import Counter
from pathlib import Path
from random import Random

import msgpack
import pytest
from forging import signed
from processes import PROJECT, failure, on_terminal, output, records, run, started
from windowed import HOUR, START, hourly, hours, mine_windows, sizes

from parasol_cli import ParasolError, Summary
from parasol_cli.quantities import as_utc


@pytest.fixture
def app():
    """Six hours of two lines, and two more in the last. The newest line is at 05:00:01."""
    mine_windows(hourly(*range(6)) + hourly(5, word="timeout db")).save("app.mp")


@pytest.mark.parametrize(
    ("period", "count"),
    [
        ([], 12),
        (["--last", "1h"], 4),
        (["--last", "2s"], 2),
        (["--since", "2024-03-01T03:59"], 6),
        (["--since", "2024-03-01T05:59:59+02:00", "--until", "2024-03-01 05:00"], 4),
        (["--until", "2024-03-01T01:00:01Z"], 4),
        (["--since", "2024-03-01", "--until", "1d"], 12),
        (["--since", str(START + 5 * HOUR)], 2),
    ],
)
def test_a_period_is_rounded_outwards(app, period, count):
    assert output("support", "app.mp", "tick", *period) == b"%d\t%d\ttick\n" % (count, count)


@pytest.mark.parametrize("command", [["query"], ["rules"], ["patterns"], ["trend", "db"]])
def test_every_answer_takes_a_period(app, command):
    arguments = [command[0], "app.mp", *command[1:]]
    assert output(*arguments, "--last", "1s") != output(*arguments, "--until", "2024-03-01T02:00")


def test_a_terminal_is_told_the_period(app):
    _, shown = on_terminal("query", "app.mp", "--last", "1h")
    assert "2 windows of 1h, 2024-03-01T04:00:00Z to 2024-03-01T06:00:00Z, rounded out" in shown


def test_an_empty_period_says_what_there_is(app):
    done = run("query", "app.mp", "--since", "2h")
    assert (done.returncode, done.stdout) == (0, b"")
    assert b"no window lies in that period; it has 6 windows of 1h" in done.stderr


def test_explain_compares_a_period_with_the_windows_before_it():
    usual = hourly(*range(6), lines=200)
    text = usual + hourly(5, lines=60, word="db timeout") + f"{as_utc(START + 6 * HOUR - 1)} tick\n"
    output("stream", "--templates", "--window", "1h", "-o", "a.mp", input=text.encode())
    done = run("explain", "a.mp", "--last", "1h", "--exit-code", "--format", "jsonl")
    assert (done.returncode, json.loads(done.stdout.splitlines()[0])["text"]) == (4, "db timeout")
    assert output("trend", "a.mp", "timeout", "db").endswith(b"T05:00:00Z\t261\t60\t60\n")


def test_trend_lists_each_window(app):
    rows = output("trend", "app.mp", "timeout", "db", "--last", "1h").decode().splitlines()
    assert rows == ["2024-03-01T04:00:00Z\t2\t0\t0", "2024-03-01T05:00:00Z\t4\t2\t2"]
    assert records("trend", "app.mp")[-1] == {
        "start": "2024-03-01T05:00:00Z",
        "n": 4,
        "lower": 4,
        "upper": 4,
    }
    pattern = next(one for one in records("patterns", "app.mp") if "db" in one["text"])
    assert [one["upper"] for one in records("trend", "app.mp", "--id", pattern["id"])] == [
        0
    ] * 5 + [2]
    assert "no pattern has the id" in failure("trend", "app.mp", "--id", "nope", status=2)


def test_trend_draws_bars_and_gaps_within_80_columns():
    mine_windows(hourly(0, 1, 1, 5)).save("app.mp")
    _, shown = on_terminal("trend", "app.mp", "tick", columns=80, NO_COLOR="1")
    rows = [line for line in shown.splitlines() if line.startswith("2024-03-01 ")]
    assert [row.count("█") for row in rows] == [12, 24, 12]
    assert "(3 windows with no lines)" in shown
    assert max(map(len, rows)) <= 80


def test_trend_plots(app):
    pytest.importorskip("matplotlib")
    run("trend", "app.mp", "$\\x", "--plot", "trend.svg", check=True)
    assert "count per window of 1h" in Path("trend.svg").read_text()


def test_info_shows_the_span_and_old_lines_are_not_mailed_about():
    command = ["stream", "--state", "s.mp", "--window", "1h", "--keep", "2h"]
    output(*command, input=hourly(8, 9).encode())
    output("stream", "--state", "s.mp", input=hourly(1, lines=5).encode())
    facts = json.loads(output("info", "--json", "s.mp"))
    assert [facts[key] for key in ("transactions", "window", "keep", "windows", "expired")] == [
        4,
        "1h",
        2,
        2,
        5,
    ]
    assert (facts["first"], facts["last"]) == ("2024-03-01T08:00:00Z", "2024-03-01T09:00:01Z")


def test_merge_goes_window_by_window(app):
    mine_windows(hourly(5, 6)).save("other.mp")
    merged = Summary.from_bytes(output("merge", "app.mp", "other.mp"))
    assert list(sizes(merged).values()) == [2, 2, 2, 2, 2, 6, 2]
    assert hours(Summary.from_bytes(output("merge", "other.mp", "-k", "5"))) == [5, 6]
    mine_windows(hourly(5), "5m").save("finer.mp")
    output("stream", "-o", "plain.mp", input=b"tick\n")
    assert "finer.mp has --window 5m" in failure("merge", "app.mp", "finer.mp")
    assert "plain.mp has no --window" in failure("merge", "plain.mp", "app.mp")


def test_a_cluster_fills_the_same_windows(app):
    pytest.importorskip("distributed")
    Path("a.log").write_text(hourly(5, 6, 7))
    Path("b.log").write_text(hourly(1, 6))
    command = ["stream", "--resume", "app.mp", "--keep", "4h", "a.log", "b.log"]
    here = Summary.from_bytes(output(*command))
    there = Summary.from_bytes(output(*command, "--cluster", "local", "--threads", "1"))
    assert hours(there) == [4, 5, 6, 7]
    assert (sizes(there), there.windows.expired) == (sizes(here), here.windows.expired)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["query", "old.mp", "--last", "1h"], "old.mp: it has no windows"),
        (["trend", "old.mp"], "old.mp: it has no windows"),
        (["stream", "--state", "old.mp", "--window", "1h"], "made without --window"),
        (["stream", "--state", "app.mp", "--window", "5m"], "has --window 1h"),
        (["stream", "--keep", "7d"], "need windows"),
        (["stream", "--window", "1s", "--keep", "7d"], "the limit is 5,000"),
        (["stream", "--window", "100", "--keep", "7d"], "number of windows"),
        (["stream", "--window", "0.5s"], "whole number of seconds"),
        (["query", "app.mp", "--last", "3"], "a duration"),
        (["query", "app.mp", "--since", "tuesday"], "neither a time"),
        (["query", "app.mp", "--since", "2024-13-01"], "neither a time"),
        (["query", "app.mp", "--since", "1h", "--until", "2h"], "earlier than"),
        (["query", "app.mp", "--since", "1h", "--last", "2h"], "--last ends"),
    ],
)
def test_what_makes_no_sense_is_refused(app, arguments, cause):
    released = (PROJECT / "tests/fixtures/version-1.mp").read_bytes()
    Path("old.mp").write_bytes(released)
    assert cause in failure(*arguments, status=2)
    assert Path("old.mp").read_bytes() == released


@pytest.mark.parametrize(
    "change",
    [
        lambda windows: windows.update(size=0),
        lambda windows: windows["kept"].reverse(),
        lambda windows: windows["kept"].pop(),
        lambda windows: windows["kept"][0].update(first=0),
        lambda windows: windows["kept"][0].update(delta=9),
        lambda windows: windows["groups"][0].update(transactions=1),
    ],
)
def test_impossible_windows_are_refused(app, change):
    document = msgpack.unpackb(Path("app.mp").read_bytes())
    change(document["windows"])
    with pytest.raises(ParasolError, match="impossible"):
        Summary.from_bytes(signed(msgpack.packb(document)[:-15]))


def test_info_looks_inside_every_window(app):
    document = msgpack.unpackb(Path("app.mp").read_bytes())
    document["windows"]["kept"][2]["data"] = b"junk"
    Path("app.mp").write_bytes(signed(msgpack.packb(document)[:-15]))
    assert "app.mp: a window of the checkpoint has impossible" in failure("info", "app.mp")


def test_random_kills_over_rotating_logs_end_with_each_windows_exact_n():
    random, truth = Random(0), Counter()
    command = ["stream", "--state", "s.mp", "--only-new", "--window", "1h", "--keep", "20"]
    for turn in range(14):
        with open("app.log", "a") as log:
            for number in range(600 * turn, 600 * (turn + 1)):
                at = START + max(0, 12 * number - random.choice([0, 0, 0, 5000, 30_000]))
                has_trace = random.random() < 0.1
                log.write(f"{as_utc(at)} request {number}\n" + "  at main\n" * has_trace)
                truth[as_utc(at - at % HOUR)[:16]] += 1 + has_trace
        if turn % 3 == 1:
            Path(f"app.log.{99 - turn}.gz").write_bytes(gzip.compress(Path("app.log").read_bytes()))
            os.truncate("app.log", 0)
        saved = os.path.exists("s.mp") and os.stat("s.mp").st_mtime_ns
        with started(*command, "--every", "37", *sorted(Path().glob("app.log*"))) as process:
            # Once it has begun to save, so that the kill strikes among the saves on any machine.
            while process.poll() is None and saved == (
                os.path.exists("s.mp") and os.stat("s.mp").st_mtime_ns
            ):
                time.sleep(0.002)
            time.sleep(random.uniform(0, 0.1))
    output(*command, *sorted(Path().glob("app.log*")))
    summary = Summary.load("s.mp")
    assert sizes(summary) == dict(sorted(truth.items())[-20:])
    assert summary.n + summary.windows.expired == truth.total()
