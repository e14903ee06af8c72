import math
import pickle
import signal
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest
from brute_force import Model, mine, random_limits, random_stream
from processes import PATIENCE, SAMPLES, send, started, wait_until
from reference_tree import ReferenceTree

from parasol_cli import Miner, Summary
from parasol_cli.mining.batches import rows_batch, words_batch
from parasol_cli.mining.block_miner import BlockMiner, Method

TREE_OPTIONS = [{"engine": "tree"}, {"block": 1}]


def assert_like_the_reference(start, rows, k, eps):
    reference = ReferenceTree(start, k, eps)
    for row in rows:
        reference.add(row)
    reference.prune()
    miner = BlockMiner(start, Method(k, eps, engine="tree"))
    miner.feed(rows_batch(list(map(list, rows))))
    summary = miner.summary()
    assert Model.of(summary) == Model(reference.n, reference.delta, reference.entries)
    assert Counter(miner.tree_visits()._asdict()) == reference.visits
    return summary


@pytest.mark.parametrize("seed", range(3))
def test_the_tree_follows_the_rules_of_the_reference(seed):
    random = Random(seed)
    for _ in range(40):
        halves = (mine(random_stream(random), *random_limits(random), block=5) for _ in range(2))
        summary = random.choice([Summary(), next(halves).merge(next(halves))])
        for _ in range(2):
            rows = random_stream(random, items=9)
            summary = assert_like_the_reference(summary, rows, *random_limits(random))


@pytest.mark.parametrize("eps", [Fraction(0), Fraction(1, 30)])
def test_the_tree_follows_the_rules_while_its_vocabulary_turns_over(eps):
    # More items than a signature has bits, and numbers that are given back and used again.
    random = Random(0)
    rows = [
        frozenset(
            b"%d" % (line // 50 * 40 + int(random.paretovariate(0.3)) % 700) for _ in range(25)
        )
        for line in range(500)
    ]
    summary = assert_like_the_reference(Summary(), rows[:300], 400, eps)
    assert_like_the_reference(summary, rows[300:], 300, eps)


def test_the_tree_follows_the_rules_on_both_sides_of_64_items():
    random = Random(0)
    sizes = (random.choice([3, 63, 64, 65, 90]) for _ in range(40))
    rows = [frozenset(b"%d" % item for item in random.sample(range(100), size)) for size in sizes]
    assert_like_the_reference(Summary(), rows + rows[:10], 200, Fraction(0))


def paper_stream(name):
    return [line.split() for line in (SAMPLES / name).read_text().splitlines()]


def test_the_papers_deletion_example_has_its_error():
    summary = mine(paper_stream("paper-deletion.txt"), 3, engine="tree")
    assert summary.delta == 3
    assert (summary.bounds(["5"]), summary.bounds(["1", "3", "5"])[1]) == ((5, 5), 4)


def test_the_tree_skips_what_the_paper_skips():
    *first, last = paper_stream("paper-tree.txt")
    miner = BlockMiner(Summary(), Method(math.inf, engine="tree"))
    miner.feed(rows_batch(first))
    miner.summary()
    before = miner.tree_visits()
    miner.feed(rows_batch([last]))
    assert len(miner.summary()) == 8
    # Of seven nodes, DIS spares {2} and SUS the three right of {1,2,3,5}.
    assert [now - then for then, now in zip(before, miner.tree_visits(), strict=True)] == [
        3,
        1,
        0,
        3,
    ]


def test_a_deep_tree_needs_no_deep_stack():
    program = """
import os, threading
from parasol_cli import Miner

def grow_and_free():
    rows = [list(map(str, range(size))) for size in range(600, 0, -1)] + [["0", "x"], ["1", "x"]]
    first = Miner(engine="tree")
    first.add_all(rows)
    second = Miner(engine="tree", resume=first.summary())
    second.add(["0", "y"])
    print(second.summary().bounds(["0"]))

# The smallest that the system allows, which on ARM is more than Python's own least.
threading.stack_size(max(1 << 15, os.sysconf("SC_THREAD_STACK_MIN")))
threading.Thread(target=grow_and_free).start()
"""
    assert subprocess.check_output([sys.executable, "-c", program]) == b"(602, 602)\n"


@pytest.mark.parametrize("options", TREE_OPTIONS)
def test_pickles_and_summaries_along_the_way_change_nothing(options):
    random = Random(0)
    rows = [random.sample("abcdefghijkl", 5) for _ in range(700)]
    miner = Miner(30, **options)
    for start in range(0, len(rows), 70):
        miner.add_all(rows[start : start + 70])
        miner = pickle.loads(pickle.dumps(miner))
        if start % 3 == 0:
            assert miner.summary().n == start + 70
    assert miner.summary() == mine(rows, 30, **options)


def test_threads_keep_long_transactions_in_order():
    # Long lines of a few items are what makes several threads fill one block.
    random = Random(0)
    lines = [" ".join(map(str, random.sample(range(400), 300))).encode() for _ in range(250)]
    miner = BlockMiner(Summary(), Method(20, block=1))
    for line in lines:
        miner.feed(words_batch(line + b"\n", positional=False).of_lines(2), threads=4)
    assert miner.summary() == mine(map(bytes.split, lines), 20, block=1)


def test_an_abandoned_tree_keeps_a_whole_number_of_transactions():
    random = Random(0)
    rows = [random.sample("abcdefghijklmnopqrstuvwxyz", 18) for _ in range(1000)]
    miner = BlockMiner(Summary(), Method(2000, engine="tree", threads=2))
    miner.feed(rows_batch(rows[:600]))
    miner.abandon()
    miner.feed(rows_batch(rows[600:]))
    summary = miner.summary()
    assert 0 < summary.n <= 600
    assert summary == mine(rows[: summary.n], 2000, engine="tree")


def test_saves_and_signals_take_in_the_lines_that_wait_for_the_tree():
    state = Path("s.mp")

    def saved_n():
        return state.exists() and Summary.load(state).n

    with started("stream", "--block", "1", "-k", "2", "--state", state, "--every", "3") as process:
        send(process, b"a b\na c\nb c\na\n")
        wait_until(lambda: saved_n() == 3)
        wait_until(lambda: process.send_signal(signal.SIGUSR1) or saved_n() == 4)
        send(process, b"a d\n")
        process.terminate()
        assert process.wait(PATIENCE) == -signal.SIGTERM
    assert Model.of(Summary.load(state)) == Model().stream(
        [frozenset(row.split()) for row in (b"a b", b"a c", b"b c", b"a", b"a d")], 2, 0, 1
    )
