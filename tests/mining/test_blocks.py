"""Where blocks are cut, and that threads which fill a block together change nothing."""

import threading
from collections import Counter
from pathlib import Path
from random import Random

import pytest
from processes import output

from parasol_cli import Summary
from parasol_cli.kernel._native import Block
from parasol_cli.mining.batches import Batch, Load, delimited_batch, words_batch
from parasol_cli.mining.block_cutter import BlockCutter


def watched(batch, threads_seen):
    def fill(block, start):
        threads_seen.add(threading.current_thread())
        return batch.fill(block, start)

    return Batch(batch.size, fill, batch.most)


def blocks_of(texts, capacity, threads, describe):
    """Each block's description, and the number of threads that took part."""
    threads_seen = set()
    batches = (
        watched(words_batch(text, False).of_lines(text.count(b"\n")), threads_seen)
        for text in texts
    )
    blocks = BlockCutter(capacity).blocks(batches, threads)
    return list(map(describe, blocks)), len(threads_seen)


def random_lines(random, count):
    words = [b"%d" % word * random.choice([1, 1, 20]) for word in range(400)]
    return [b" ".join(random.choices(words, k=random.randrange(30))) + b"\n" for _ in range(count)]


@pytest.mark.parametrize("threads", [2, 3, 9])
def test_threads_fill_blocks_with_the_same_transactions(threads):
    random = Random(threads)
    lines = random_lines(random, 20_000)
    cuts = sorted(random.sample(range(len(lines)), 60))
    texts = [b"".join(lines[a:b]) for a, b in zip([0, *cuts], [*cuts, None], strict=True)]
    blocks, threads_seen = blocks_of(
        texts, 6000, threads, lambda block: Counter(map(frozenset, block.transactions()))
    )
    rows = list(filter(None, (frozenset(line.split()) for line in lines)))
    assert blocks == [Counter(rows[at : at + 6000]) for at in range(0, len(rows), 6000)]
    assert threads_seen > 2


@pytest.mark.parametrize("threads", [1, 3])
def test_threads_end_a_block_at_its_item_budget(threads):
    line = b" ".join(b"%d" % item for item in range(4096)) + b"\n"
    sizes, threads_seen = blocks_of([line * 10] * 103, 10**6, threads, len)
    assert (sizes, threads_seen > 1) == ([1024, 6], threads > 1)


@pytest.mark.parametrize("threads", [1, 3])
def test_threads_end_a_block_at_its_budget_of_distinct_bytes(threads):
    common = b"a b c d\n" * 6000
    # Each long item comes twice, so that it reaches two lanes and must still count once.
    long_items = (b"%01048576d\n" % (number // 2) for number in range(140))
    sizes, threads_seen = blocks_of([common, *long_items], 10**6, threads, len)
    assert (sizes, threads_seen > 1) == ([6000 + 127, 13], threads > 1)


def test_no_batch_adds_more_than_it_declares():
    random = Random(0)
    for _ in range(2000):
        text = bytes(random.choices(b"abcdefgh  ,,\n", k=random.randrange(12)))
        for batch in (
            words_batch(text, positional=False),
            words_batch(text, positional=True),
            delimited_batch(text, ",", None),
            delimited_batch(text, ",", [b"x=", None, b"longer="]),
        ):
            batch.fill(block := Block(100), 0)
            most = batch.of_lines(text.count(b"\n") + 1).most
            assert all(a <= b for a, b in zip(Load(*block.load), most, strict=True)), text


@pytest.mark.parametrize(
    "options",
    ["", "--positional", "--input-format basket", "--every 31000 --only-new", "--ignore 7"],
)
def test_threads_write_the_same_checkpoint_of_a_large_file(options):
    lines = random_lines(Random(4), 3000) * 30
    text = b"".join(lines)
    Path("large").write_bytes(text.replace(b" ", b",") if "basket" in options else text)
    command = ["stream", "large", "-k", "300", "--block", "40000", *options.split()]
    for threads in "13":
        output(*command, "--threads", threads, "-o", f"{threads}.mp")
    assert Path("1.mp").read_bytes() == Path("3.mp").read_bytes()
    assert Summary.load("3.mp").n == sum(line != b"\n" for line in lines)


def test_items_that_never_repeat_get_one_of_the_threads():
    texts = [b"".join(b"%d-%d\n" % (n, line) for line in range(9000)) for n in range(8)]
    assert blocks_of(texts, 10**6, 4, len) == ([72_000], 2)
