import csv
import math
from fractions import Fraction
from functools import reduce
from operator import and_
from random import Random

import pytest
from brute_force import Model, assert_promise, mine, random_limits, random_stream

from parasol_cli import Itemset, Summary
from parasol_cli.kernel import _native
from parasol_cli.pipeline.single_pass import Plan, Run
from parasol_cli.state.plain_summary import entries_of


def test_nothing_read():
    summary = mine([])
    assert (summary.n, summary.delta, len(summary), summary.bounds(["a"])) == (0, 0, 0, (0, 0))


def test_one_item():
    assert list(mine([["a", "a"], []]).itemsets()) == [(1, 1, (b"a",))]


@pytest.mark.parametrize("seed", range(4))
def test_block_engine_follows_the_rules(seed, vector_path):
    random = Random(seed)
    for _ in range(60):
        rows, limits, block = random_stream(random), random_limits(random), random.randint(1, 15)
        summary = mine(rows, *limits, block=block)
        assert Model.of(summary) == Model().stream(rows, *limits, block)
        assert_promise(summary, rows)


@pytest.mark.parametrize("seed", range(4))
def test_either_engine_resumes_the_other(seed):
    random = Random(seed)
    for _ in range(50):
        rows, summary, model = [], Summary(), Model()
        for _ in range(3):
            more, limits = random_stream(random, most=15), random_limits(random)
            engine, block = random.choice([("tree", 1), ("tree", 1), ("block", 1), ("block", 6)])
            stored = Summary.from_bytes(summary.to_bytes())
            summary = mine(more, *limits, engine=engine, block=block, resume=stored)
            if not more:
                model.prune(*limits)
            rows += more
            assert Model.of(summary) == model.stream(more, *limits, block)
        assert_promise(summary, rows)


def test_error_stays_within_eps_while_k_is_no_limit():
    random = Random(0)
    for _ in range(50):
        rows = random_stream(random)
        assert mine(rows, math.inf, 0.2, block=3).delta <= len(rows) / 5


def large_stream(random, shape):
    return [frozenset(b"%d" % item for item in row) for row in large_rows(random, shape)]


def large_rows(random, shape):
    """Big enough for long bitmaps, long or weighted rows, projections and several threads."""
    if shape == "dense":
        return [{i for i in range(15) if random.random() < 0.8} for _ in range(9000)]
    if shape == "sparse":
        return [{int(random.paretovariate(0.35)) % 900 for _ in range(8)} for _ in range(7000)]
    if shape == "wide":
        return [random.sample(range(1200), 330) for _ in range(120)]
    pool = [{*random.sample(range(30), 9), 100 + i % 7, 200 + i % 7} for i in range(400)]
    return [random.choice(pool[: random.randint(1, 400)]) | {1000 + i} for i in range(7000)]


def closed_sets_above(model, rows, threshold):
    """The block update's definition, by a plain search that remembers what it has seen."""
    old = sorted(model.entries, key=lambda items: -model.entries[items][1])
    holders = {}
    for number, items in enumerate([*old, *rows]):
        for item in items:
            holders[item] = holders.get(item, 0) | 1 << number

    def bounds(mask):
        first, new = (mask & -mask).bit_length() - 1, (mask >> len(old)).bit_count()
        low, high = model.entries[old[first]] if 0 <= first < len(old) else (0, model.delta)
        return low + new, high + new

    found, waiting = {}, [(-1, list(holders))]
    while waiting:
        mask, candidates = waiting.pop()
        frequent = [item for item in candidates if bounds(mask & holders[item])[1] > threshold]
        for child in {mask & holders[item] for item in frequent} - found.keys():
            found[child] = frozenset(item for item in frequent if holders[item] & child == child)
            waiting.append((child, frequent))
    assert all(reduce(and_, map(holders.get, items)) == mask for mask, items in found.items())
    return {items: bounds(mask) for mask, items in found.items()}


@pytest.mark.parametrize(
    ("shape", "k"), [("dense", 2500), ("sparse", 1500), ("log", 1500), ("wide", 1400)]
)
def test_large_blocks_keep_the_best_closed_sets(shape, k):
    rows = large_stream(Random(1), shape)
    old_rows, new_rows = rows[: len(rows) // 4], rows[len(rows) // 4 :]
    first = mine(old_rows, k)
    summary = mine(new_rows, resume=first)
    expected = Model(len(rows), first.delta)
    expected.entries = closed_sets_above(Model.of(first), new_rows, summary.delta - 1)
    expected.prune(k, 0)
    assert summary.delta > first.delta
    assert Model.of(summary) == expected


def test_long_rows_follow_the_rules():
    random = Random(0)
    # Items in the same rows act as one, so it takes ten rows to make long ones.
    rows = [frozenset(b"%d" % i for i in random.sample(range(1400), 840)) for _ in range(10)]
    rows += rows[:4]
    model = Model().stream(rows, math.inf, 0, len(rows))
    for k in (math.inf, 900, 300, 40, 7):
        model.prune(k, 0)
        assert Model.of(mine(rows, k)) == model


@pytest.mark.parametrize("shape", ["dense", "sparse", "log"])
def test_threads_and_vector_paths_do_not_change_the_bytes(shape, vector_path):
    rows = large_stream(Random(2), shape)
    results = {mine(rows, 20_000, block=4000, threads=n).to_bytes() for n in (1, 7)}
    _native.use_vector_path(_native.vector_path_names()[0])
    assert results == {mine(rows, 20_000, block=4000, threads=2).to_bytes()}


def test_counts_pass_32_bits():
    entries = entries_of([Itemset(2**40, 2**40 + 5, (b"a", b"b"))])
    summary = mine([["a"], ["a", "b"]], resume=Summary(2**41, 5, entries=entries))
    assert summary.bounds(["a"]) == (2**40 + 2, 2**40 + 7)
    assert Summary.from_bytes(summary.to_bytes()).merge(summary).n == 2**42 + 4


def test_expected_results_on_real_data(shared_data):
    with open(shared_data / "expected.tsv") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert rows
    for row in rows:
        options = {"k": int(row["k"]), "eps": Fraction(row["eps"]), "block": int(row["block"])}
        summary = Run(Plan([str(shared_data / row["file"])], **options), pytest.fail).mine()
        expected = [int(row[name]) for name in ("transactions", "delta", "entries")]
        assert [summary.n, summary.delta, len(summary)] == expected, row
