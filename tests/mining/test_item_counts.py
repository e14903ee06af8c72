"""The counts of single items in each window, against brute force."""

import math
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path
from random import Random

import msgpack
import pytest
from forging import signed
from processes import output
from windowed import HOUR, START, log_of, mine_windows

from parasol_cli import ParasolError, Summary, mine
from parasol_cli.pipeline import window_miner
from parasol_cli.state.windows import item_counts
from parasol_cli.state.windows.item_counts import single_items


def timed_rows(random, count=200, hours=6):
    def row():
        return {b"w%d" % min(int(random.paretovariate(0.6)), 40) for _ in range(5)}

    times = sorted(START + random.randrange(hours * HOUR) for _ in range(count))
    return [(max(START, at - random.choice([0, 0, 0, 5000])), row()) for at in times]


def as_released(summary):
    kept = tuple(replace(window, item_counts=None) for window in summary.windows.kept)
    return replace(summary, windows=replace(summary.windows, kept=kept))


def assert_item_promise(summary, rows):
    """Returns the error of each window's items."""
    true = defaultdict(Counter)
    for at, row in rows:
        true[at - at % HOUR].update(row)
    errors = []
    for window in summary.windows.kept:
        items = single_items(window)
        bounds = dict(zip(items.entries.names(), zip(*items.entries.item_bounds())))  # noqa: B905
        for item in {*bounds, *true[window.start]}:
            lower, upper = bounds.get(item, (0, items.delta))
            assert lower <= true[window.start][item] <= upper <= lower + items.delta
        errors.append(items.delta)
    return errors


@pytest.mark.parametrize("seed", range(30))
def test_bounds_hold_through_resumes_merges_expiry_and_released_windows(seed, monkeypatch):
    random = Random(seed)
    monkeypatch.setattr(window_miner, "DEFAULT_BLOCK", random.choice([30, 1000]))
    monkeypatch.setattr(item_counts, "COMMONEST", random.choice([1, 6, 100]))
    monkeypatch.setattr(item_counts, "ONE_IN", random.choice([10, 1000]))
    monkeypatch.setattr(item_counts, "MOST_ITEMS", random.choice([8, 100]))
    keep = random.choice([None, "3"])
    summary, rows = None, []
    for _ in range(4):
        more, k = timed_rows(random), random.choice([3, 20, math.inf])
        if summary and random.random() < 0.5:
            other = mine_windows(log_of(more), keep=keep, k=k)
            assert summary.merge(other) == other.merge(summary)
            summary = Summary.from_bytes(summary.merge(other).to_bytes())
        else:
            summary = mine_windows(log_of(more), keep=keep, old=summary, k=k)
        rows += more
        assert_item_promise(summary, rows)
        if random.random() < 0.2:
            summary = as_released(summary)


def test_few_distinct_items_are_exact_whatever_the_summary_drops():
    rows = timed_rows(Random(0), 600)
    halves = [mine_windows(log_of(half), k=3) for half in (rows[:200], rows[200:400])]
    summary = mine_windows(log_of(rows[400:]), old=halves[0].merge(halves[1]), k=3)
    assert all(window.summary.delta for window in summary.windows.kept)
    assert assert_item_promise(summary, rows) == [0] * 6


def test_ids_do_not_crowd_out_a_rare_item_nor_are_they_all_kept():
    rows = [(START, {b"id%d" % n, b"a%d" % (n % 3), b"b%d" % (n % 700)}) for n in range(5000)]
    summary = mine_windows(log_of(rows), k=3)
    assert assert_item_promise(summary, rows) == [1]
    assert len(single_items(summary.windows.kept[0]).entries) == 703


def test_weights_count():
    rows = [f"ts={START} n={n % 5} a={n % 3} b={n % 7} c={n % 2}\n" for n in range(100)]
    [window] = mine(rows, input_format="logfmt", weight="n", window="1h", k=3).windows.kept
    assert (window.summary.n, window.item_counts.delta) == (200, 0)
    items = Summary(entries=single_items(window).entries)
    assert items.bounds(["a=1"]) == (sum(n % 5 for n in range(1, 100, 3)),) * 2


def test_a_cluster_counts_them_too():
    pytest.importorskip("distributed")
    rows = timed_rows(Random(0), 400)
    Path("a.log").write_text(log_of(rows[::2]))
    Path("b.log").write_text(log_of(rows[1::2]))
    arguments = "stream a.log b.log --window 1h -k 3 --cluster local --threads 1"
    assert assert_item_promise(Summary.from_bytes(output(*arguments.split())), rows) == [0] * 6


def test_version_3_is_written_only_for_windows_that_need_item_counts():
    log = log_of(timed_rows(Random(0)))
    exact, pruned = (msgpack.unpackb(mine_windows(log, k=k).to_bytes()) for k in (math.inf, 3))
    assert (exact["format_version"], pruned["format_version"]) == (2, 3)
    assert [key for key in pruned if key != "item_counts"] == list(exact)


@pytest.mark.parametrize(
    "forge",
    [
        lambda stored: {"item_counts": [stored[0], stored[0]]},
        lambda stored: {"item_counts": [stored[0] | {"start": 5}]},
        lambda stored: {"item_counts": [stored[0] | {"delta": 10**6}]},
        lambda _: {"item_counts": None},
        lambda _: {"windows": None},
    ],
)
def test_impossible_item_counts_are_refused(forge):
    document = msgpack.unpackb(mine_windows(log_of(timed_rows(Random(0))), k=3).to_bytes())
    forged = signed(msgpack.packb(document | forge(document["item_counts"]))[:-15])
    with pytest.raises(ParasolError, match="impossible"):
        Summary.from_bytes(forged)
