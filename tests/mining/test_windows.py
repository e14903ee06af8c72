"""The promise for every range of windows, and which windows are kept."""

import math
import time
from functools import reduce
from pathlib import Path
from random import Random

import pytest
from brute_force import assert_promise, random_limits, random_stream
from windowed import HOUR, START, hourly, hours, log_of, mine_windows

from parasol_cli import Miner, ParasolError, Summary
from parasol_cli.pipeline import window_miner
from parasol_cli.quantities import as_utc
from parasol_cli.state.plain_summary import with_windows
from parasol_cli.state.windows.retention import newest_time


def timed_stream(random, span):
    """Mostly in order, with late lines."""
    rows = random_stream(random, items=5, most=150)
    times = sorted(START + random.randrange(span * HOUR) for _ in rows)
    late = (max(START, at - random.choice([0, 0, 0, 9000, 90_000])) for at in times)
    return list(zip(late, rows, strict=True))


def assert_promise_for_ranges(summary, timed_rows, random):
    windows = summary.windows
    oldest = windows.kept[0].start if windows.kept else math.inf
    assert windows.expired == sum(at < oldest for at, _ in timed_rows)
    assert_promise(summary, [row for at, row in timed_rows if at >= oldest])
    for _ in range(4):
        since, until = sorted(START + random.randrange(60 * HOUR) for _ in range(2))
        first, end = max(oldest, since - since % HOUR), until + -until % HOUR
        part = with_windows(summary, windows.during(since, until))
        assert_promise(part, [row for at, row in timed_rows if first <= at < end])


@pytest.mark.parametrize("seed", range(25))
def test_the_promise_holds_for_every_range_through_resumes(seed, monkeypatch):
    random = Random(seed)
    monkeypatch.setattr(window_miner, "DEFAULT_BLOCK", random.choice([7, 30, 1000]))
    rows, (k, eps) = timed_stream(random, 60), random_limits(random)
    keep, block = random.choice([None, "3", "20", "40h"]), random.choice([None, 1, 4])
    summary, done = None, 0
    for cut in sorted([random.randint(0, len(rows)), random.randint(0, len(rows)), len(rows)]):
        summary = mine_windows(
            log_of(rows[done:cut]), keep=keep, old=summary, k=k, eps=eps, block=block
        )
        assert_promise_for_ranges(summary, rows[:cut], random)
        done = cut


@pytest.mark.parametrize("seed", range(15))
def test_the_promise_holds_for_every_range_through_merges(seed):
    random = Random(seed)
    hosts = [timed_stream(random, random.choice([20, 60])) for _ in range(3)]
    keep = random.choice([None, "5", "30"])
    a, b, c = (mine_windows(log_of(rows), keep=keep, k=random.choice([3, 12])) for rows in hosts)
    assert a.merge(b) == b.merge(a)
    merged = Summary.from_bytes(reduce(Summary.merge, [a, b, c]).to_bytes())
    everything = [one for rows in hosts for one in rows]
    assert_promise_for_ranges(merged, everything, random)
    more = timed_stream(random, 60)
    resumed = mine_windows(log_of(more), old=merged, k=None)
    assert_promise_for_ranges(resumed, everything + more, random)


def test_windows_of_so_many_transactions():
    rows = [frozenset([b"a", b"%d" % (number % 3)]) for number in range(47)]
    lines = [" ".join(map(bytes.decode, row)) + "\n" for row in rows]
    summary = mine_windows("".join(lines[:25]), "10", "3")
    summary = mine_windows("".join(lines[25:]), "10", old=summary)
    assert [(one.start, one.summary.n) for one in summary.windows.kept] == [
        (20, 10),
        (30, 10),
        (40, 7),
    ]
    assert_promise(summary, rows[20:])
    with pytest.raises(ParasolError, match="do not line up"):
        summary.merge(summary)


@pytest.mark.parametrize("lines", [1, 2])
@pytest.mark.parametrize("keep", ["6h", "6", "330m"])
def test_six_hours_are_the_newest_six_windows(keep, lines):
    summary = mine_windows(hourly(*range(20), lines=lines), keep=keep)
    assert (hours(summary), summary.windows.expired) == ([*range(14, 20)], 14 * lines)


def test_files_given_newest_first_reach_their_own_windows():
    for name, text in {
        "a.log": hourly(8, 9),
        "a.log.1": hourly(5, 8),
        "a.log.2": hourly(1),
    }.items():
        Path(name).write_text(text)
    summary = mine_windows(["a.log", "a.log.1", "a.log.2"], keep="6h")
    assert [one.summary.n for one in summary.windows.kept] == [2, 4, 2]
    assert (hours(summary), summary.windows.expired) == ([5, 8, 9], 2)


@pytest.mark.parametrize(
    "wild",
    [
        hourly(10, lines=1),
        hourly(2000, lines=1) + "  at main\n" * 50,
        hourly(900, 2000, 3000, lines=1),
        "2099-01-01T00:00:00Z tick\n" * 500,
        "9999999999 tick\n",
    ],
    ids=range(5),
)
@pytest.mark.parametrize("place", range(3))
def test_wild_stamps_never_expire_the_history(wild, place):
    runs = [hourly(0, 1, 2), hourly(3, 4)]
    runs.insert(place, wild)
    summary = None
    for text in [*runs, hourly(5)]:
        summary = mine_windows(text, keep="6h", old=summary)
    assert (hours(summary)[:6], summary.windows.expired) == ([0, 1, 2, 3, 4, 5], 0)
    assert newest_time(summary.windows) == START + 5 * HOUR + 1


def test_a_host_whose_clock_is_far_ahead_expires_nothing_of_the_others():
    ahead = mine_windows(hourly(*range(900_000, 900_010)), keep="3")
    assert hours(ahead.merge(mine_windows(hourly(0, 1), keep="3")))[:2] == [0, 1]


def test_a_stream_that_runs_on_past_the_clock_is_believed():
    now = (int(time.time()) - START) // HOUR
    summary = mine_windows(hourly(*range(now - 2, now + 40)), keep="6h")
    assert hours(summary) == [*range(now + 34, now + 40)]


def test_windows_that_are_ahead_are_bounded():
    summary = mine_windows(hourly(0, 1) + hourly(*range(10**6, 10**6 + 9000, 10)), keep="2")
    assert hours(summary)[:2] == [0, 1]
    assert (len(hours(summary)), summary.n + summary.windows.expired) == (20, 1804)


def test_a_long_pause_loses_nothing():
    summary = mine_windows(hourly(0, 1), keep="6h")
    summary = mine_windows(hourly(1000, lines=1), old=mine_windows("", old=summary))
    assert hours(summary) == [0, 1, 1000]
    assert newest_time(summary.windows) == START + 1000 * HOUR
    summary = mine_windows(hourly(996, 1001), old=summary)
    assert (hours(summary), summary.n, summary.windows.expired) == ([996, 1000, 1001], 5, 4)


def test_a_window_that_has_lost_lines_stays_closed_when_keep_is_raised():
    summary = mine_windows(hourly(3, 4, 5), keep="2")
    summary = mine_windows(hourly(3, 6), keep="9", old=summary)
    assert (hours(summary), summary.windows.expired) == ([4, 5, 6], 4)


def test_a_windows_first_and_last_times():
    summary = mine_windows(log_of((START + at, [b"a"]) for at in (70, 5, 3000, 900)))
    window = summary.windows.kept[0]
    assert (as_utc(window.first), as_utc(window.last)) == (
        "2024-03-01T00:00:05Z",
        "2024-03-01T00:50:00Z",
    )


def test_the_python_api_keeps_windows_or_refuses():
    summary = mine_windows(hourly(0, 1))
    summary.save("copy.mp")
    assert hours(Summary.load("copy.mp")) == [0, 1]
    assert summary.compress().windows is None
    with pytest.raises(ParasolError, match="has windows"):
        Miner(resume=summary)
