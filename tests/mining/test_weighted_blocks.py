"""Rows with weights, from a block to a summary."""

import math
from random import Random

import pytest
from brute_force import Model, random_limits, random_stream, subsets

from parasol_cli import Itemset, ParasolError, Summary
from parasol_cli.kernel import _native
from parasol_cli.mining.batches import rows_batch
from parasol_cli.mining.block_miner import BlockMiner, Method
from parasol_cli.mining.routing import batch_of_ranges, marked_block
from parasol_cli.state.plain_summary import entries_of, list_entries


def weighted_block(rows, weights):
    block = marked_block(rows_batch([sorted(row) for row in rows]))
    block.set_weights(0, weights)
    return block


def mined(rows, weights, *method, old=None):
    miner = BlockMiner(old or Summary(), Method(*method))
    miner.feed(batch_of_ranges(weighted_block(rows, weights), [(0, len(rows))]))
    return miner.summary()


def model_of(summary):
    entries = {frozenset(items): (low, high) for low, high, items in list_entries(summary.entries)}
    return Model(summary.n, summary.delta, entries)


def random_weights(random, rows):
    sizes = random.choice([[1, 1, 2, 5], [1, 2**31, 2**32], [1, 7, 2**33, 2**56]])
    return [random.randint(size // 2 + 1, size) for size in random.choices(sizes, k=len(rows))]


def true_count(itemset, rows, weights):
    return sum(weight for row, weight in zip(rows, weights, strict=True) if itemset <= row)


@pytest.mark.parametrize("seed", range(3))
def test_both_engines_follow_the_rules(seed, vector_path):
    random = Random(seed)
    for _ in range(40):
        rows, limits = random_stream(random, items=6, most=30), random_limits(random)
        weights, block = random_weights(random, rows), random.choice([1, 2, 7, 50])
        summary = model_of(mined(rows, weights, *limits, block))
        assert summary == Model().stream(rows, *limits, block, weights)
        assert summary.n == sum(weights)
        for itemset in subsets(frozenset().union(*rows)):
            lower, upper = summary.bounds(itemset)
            assert lower <= true_count(itemset, rows, weights) <= upper <= lower + summary.delta


@pytest.mark.parametrize("items", [12, 700], ids=["bitmaps", "lists"])
def test_a_large_block_is_mined_as_its_repeated_rows(items):
    random = Random(items)
    rows = [{b"%d" % random.randrange(items) for _ in range(8)} for _ in range(3000)]
    weights = [random.choice([1, 1, 2, 3, 21]) for _ in rows]
    repeated = [row for row, weight in zip(rows, weights, strict=True) for _ in range(weight)]
    expected = model_of(mined(repeated, [], 1500))
    assert expected.delta > 0
    assert model_of(mined(rows, weights, 1500)) == expected

    scale = 3**27
    scaled = model_of(mined(rows, [weight * scale for weight in weights], 1500))
    assert scaled.delta == expected.delta * scale
    assert scaled.entries == {
        items: (low * scale, high * scale) for items, (low, high) in expected.entries.items()
    }


def test_weights_stay_with_their_rows():
    block = weighted_block([[b"a"], [b"b"], [b"c"]], [1, 5])
    joined = _native.Block.unbounded()
    joined.extend(block)
    joined.extend(block)
    assert (joined.weights(), joined.n, len(joined)) == ([1, 5, 1, 1, 5, 1], 14, 6)
    assert joined.renamed([b"x", b"", b"x"]).weights() == joined.weights()
    assert _native.Rows.in_ranges(joined, [(1, 3), (4, 5)]).n == 11
    assert marked_block(batch_of_ranges(joined, [(2, 5)])).weights() == [1, 1, 5]


def test_entries_are_recounted_with_weights():
    random = Random(0)
    rows = [row for _ in range(30) for row in random_stream(random, items=5)]
    weights = [random.choice([1, 3, 2**40]) for _ in rows]
    entries = entries_of(Itemset(1, 1, tuple(sorted(one))) for one in subsets({b"a", b"b", b"c"}))
    counts = _native.count_entries(entries, weighted_block(rows, weights), _native.Cancel())
    assert counts == [true_count(set(one.items), rows, weights) for one in list_entries(entries)]


@pytest.mark.parametrize("block", [1, 10])
def test_the_sum_of_weights_may_reach_the_limit_but_not_pass_it(block):
    full = mined([{b"a"}, {b"a", b"b"}], [2**62 - 1, 1], math.inf, None, block)
    assert model_of(full).bounds({b"a"}) == (2**62, 2**62)
    with pytest.raises(ParasolError, match=r"more than 2\^62"):
        mined([{b"a"}], [1], math.inf, None, block, old=full)
    with pytest.raises(ParasolError, match=r"more than 2\^62"):
        mined([{b"a"}] * 4, [2**62] * 4, math.inf, None, block)
