import math
import weakref
from fractions import Fraction
from random import Random

import pytest
import zstandard
from brute_force import Model, assert_promise, mine, random_limits, random_stream
from processes import failure, output, shell

from parasol_cli import ParasolError, Summary
from parasol_cli.state.merge_tree import reduce_balanced


def real_rows(path):
    return [line.split() for line in zstandard.open(path, "rb").read().splitlines()]


@pytest.mark.parametrize("seed", range(3))
def test_merge_follows_the_rules(seed, vector_path):
    random = Random(seed)
    for _ in range(50):
        rows_a, rows_b, more = (random_stream(random, most=25) for _ in range(3))
        a, b = (mine(rows, *random_limits(random), block=4) for rows in (rows_a, rows_b))
        merged = a.merge(b)
        limits = max(a.k, b.k), min(a.eps, b.eps)
        expected = Model.of(a).merge(Model.of(b), *limits)
        assert Model.of(merged) == expected
        assert merged.to_bytes() == b.merge(a).to_bytes()
        assert_promise(merged, rows_a + rows_b)

        resumed = mine(more, resume=merged, engine=random.choice(["block", "tree"]), block=1)
        assert Model.of(resumed) == expected.stream(more, *limits, 1)
        assert_promise(resumed, rows_a + rows_b + more)


def test_a_summary_without_entries_still_adds_its_error():
    emptied = mine([["a"], ["b"]], 1)
    assert (len(emptied), emptied.delta) == (0, 1)
    assert emptied.merge(mine([["a"]] * 3)).bounds(["a"]) == (3, 4)


@pytest.mark.parametrize("seed", range(3))
def test_compression_follows_the_rules(seed):
    random = Random(seed)
    for _ in range(60):
        rows = random_stream(random)
        summary = mine(rows, *random_limits(random), block=5)
        for _ in range(2):
            tolerance = random.choice([None, 0, 1, 4, 1000])
            effective = summary.delta if tolerance is None else min(tolerance, summary.n)
            expected = Model.of(summary).kept_by_compression(effective)
            delta = max(summary.delta, effective)
            summary = Summary.from_bytes(summary.compress(tolerance).to_bytes())
            assert {frozenset(items): low for low, _, items in summary.itemsets()} == expected
            assert summary.delta == delta
            assert_promise(summary, rows)


def test_the_superset_with_the_largest_lower_bound_absorbs():
    summary = mine([["a", "b"]] * 3 + [["a", "c"]] * 2).compress(3)
    assert list(summary.itemsets()) == [(3, 5, (b"a", b"b")), (2, 2, (b"a", b"c"))]


@pytest.mark.parametrize(
    ("name", "kept"), [("chess", 474), ("mushroom", 2224), ("connect", 546), ("weblog", 36)]
)
def test_compression_of_real_data(shared_data, name, kept):
    assert len(mine(real_rows(shared_data / f"{name}.dat.zst"), 12000).compress()) == kept


def test_retail_in_eight_parts_keeps_the_promise(shared_data):
    rows = real_rows(shared_data / "retail.dat.zst")
    size = math.ceil(len(rows) / 8)
    parts = (mine(rows[start : start + size], 12000) for start in range(0, len(rows), size))
    merged, exact = reduce_balanced(parts, Summary.merge), mine(rows, 12000)
    assert (merged.n, exact.delta) == (len(rows), 63)
    for count, _, items in exact.itemsets():
        lower, upper = merged.bounds(items)
        assert lower <= count <= upper <= lower + merged.delta
    assert all(lower <= exact.bounds(items)[1] for lower, _, items in merged.itemsets())


def test_many_parts_are_merged_in_a_balanced_tree_with_few_alive():
    class Part:
        def __init__(self, height):
            self.height = height
            alive.add(self)
            peaks.append(len(alive))

    alive, peaks = weakref.WeakSet(), []
    parts = (Part(0) for _ in range(1000))
    assert reduce_balanced(parts, lambda a, b: Part(max(a.height, b.height) + 1)).height == 10
    assert max(peaks) <= 12


def test_a_compressed_summary_is_final():
    mine([["a"]]).compress().save("small.mp")
    assert "small.mp: a compressed summary" in failure("merge", "small.mp", "small.mp")
    assert "not resumed" in failure("stream", "--resume", "small.mp")
    with pytest.raises(ParasolError, match="not merged"):
        Summary().merge(Summary.load("small.mp"))


def test_merge_refuses_items_that_mean_different_things():
    output("stream", "-o", "plain.mp", input=b"a\n")
    output("stream", "--positional", "-o", "placed.mp", input=b"a\n")
    message = failure("merge", "plain.mp", "plain.mp", "placed.mp")
    assert "plain.mp was read with no --positional, placed.mp with --positional" in message


def test_merge_takes_pipes_and_limits():
    mine([["a", "b"], ["a"]], 5, 0.1).save("a.mp")
    mine([["a", "c"]], 9, 0.2).save("b.mp")
    merged = Summary.from_bytes(shell("parasol merge <(cat a.mp) <(cat b.mp)").stdout)
    assert (merged.k, merged.eps, merged.bounds(["a"])) == (9, Fraction(1, 10), (3, 3))
    assert len(Summary.from_bytes(output("merge", "a.mp", "-k", "1"))) == 1


def test_hourly_checkpoints_make_a_sliding_day():
    hours = [[["up", f"hour{hour}"]] * (hour + 1) for hour in range(30)]
    for hour, rows in enumerate(hours):
        mine(rows).save(f"{hour:02}.mp")
    script = "mkdir last-24; ls *.mp | tail -24 | xargs cp -t last-24\n"
    lines = shell(script + "parasol merge last-24/*.mp | parasol query").stdout.splitlines()
    total = sum(map(len, hours[6:]))
    assert (lines[0], lines[-1]) == (b"%d\t%d\tup" % (total, total), b"7\t7\thour6\tup")


@pytest.mark.parametrize(("error", "kept"), [("1", 2), ("2", 1), ("19%", 2), ("20%", 1)])
def test_max_error_is_a_count_or_a_percentage(error, kept):
    data = b"a b\n" * 8 + b"a\n" * 2
    assert len(Summary.from_bytes(output("compress", "--max-error", error, input=data))) == kept
