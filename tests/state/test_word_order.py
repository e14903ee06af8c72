from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest
from brute_force import mine

from parasol_cli import Summary
from parasol_cli.answers.item_text import ItemText
from parasol_cli.answers.reading_order import ReadingOrder
from parasol_cli.pipeline.single_pass import Plan, Run
from parasol_cli.state.word_order import WordOrder

# "from", "for" and "user" change places between these.
MESSAGES = [
    "Failed password for root from {ip} port {port} ssh2",
    "Failed password for invalid user admin from {ip} port {port} ssh2",
    "Received disconnect from {ip} for user guest",
    "user admin asked for a key",
]
FAILED = b"Failed password for from port ssh2"


def log(count, messages=MESSAGES, seed=0):
    random = Random(seed)
    return [
        f"{i // 60:04}:{i % 60:02} host sshd[{i // 3}]: "
        + random.choice(messages).format(ip=f"10.0.0.{i % 7}", port=random.randrange(60_000))
        for i in range(count)
    ]


def streamed(lines, given=None, name="a.log", **options):
    Path(name).write_text("".join(f"{line}\n" for line in lines))
    summary = Run(Plan([name], given or {}, **options), warn=pytest.fail).mine()
    return Summary.from_bytes(summary.to_bytes())


def reads_as(summary, text):
    return ItemText(summary)(sorted(text.split())) == text.decode()


def is_in_order(words, line):
    rest = iter(line.split())
    return all(word in rest for word in words)


@pytest.mark.parametrize("limits", [{}, {"k": 100_000, "eps": Fraction(15, 1000)}, {"k": 30}])
def test_common_entries_read_as_a_real_line_does(limits):
    lines = log(3000)
    summary = streamed(lines, block=700, **limits)
    assert reads_as(summary, FAILED)
    assert reads_as(summary, b"Received disconnect from for user guest")
    for entry in summary.itemsets(min_count=30):
        words = ItemText(summary)(entry.items).split()
        assert sorted(words) == [item.decode() for item in entry.items]
        assert any(is_in_order(words, line) for line in lines)


def test_a_rare_message_is_not_crowded_out():
    rare = "the disk is on fire"
    summary = streamed([*log(3000), rare, rare])
    assert reads_as(summary, rare.encode())


def test_the_order_is_small_and_holds_only_stored_items():
    summary = streamed(log(6000))
    order_size = len(summary.to_bytes()) - len(replace(summary, word_order=WordOrder()).to_bytes())
    assert 0 < order_size < len(summary.to_bytes()) / 10
    pruned = mine([["host"]], 5, resume=summary)
    kept = {word for line in pruned.word_order.lines for word in line}
    assert kept
    assert kept <= set(pruned.entries.names())


def test_threads_do_not_change_the_bytes():
    # More kinds of line than the sample holds, and the same words in different orders.
    random = Random(3)
    words = [a + b for a in "abcdefgh" for b in "xyzw"]
    lines = [" ".join(random.sample(words, random.randint(2, 4))) for _ in range(150_000)]
    one, four = (streamed(lines, k=300, block=140_000, threads=count) for count in (1, 4))
    assert one.word_order
    assert one.to_bytes() == four.to_bytes()


def test_the_order_of_lines_within_a_block_does_not_matter():
    lines = ["a b c", "c b a", "b a c"] * 3 + log(200)
    assert streamed(lines) == streamed(lines[::-1])


def test_the_engine_does_not_change_the_bytes():
    lines = log(300)
    assert streamed(lines, k=50, engine="tree") == streamed(lines, k=50, block=1)


def test_resuming_merging_and_compressing_keep_the_order():
    a, b = streamed(log(500, MESSAGES[:2])), streamed(log(400, MESSAGES[2:], seed=1))
    assert a.merge(b).to_bytes() == b.merge(a).to_bytes()
    resumed = streamed(log(400, MESSAGES[2:]), old=a)
    for summary in (a.merge(b), resumed, resumed.compress(20), mine([["x"]], resume=resumed)):
        assert reads_as(summary, FAILED)
        assert reads_as(summary, b"user admin asked for a key")
    assert streamed([], old=resumed) == resumed


def test_a_summary_without_an_order_has_byte_order_and_learns_on_resuming():
    released = mine(line.split() for line in log(100))
    assert not released.word_order
    assert reads_as(released, b"Failed for from password port ssh2")
    assert reads_as(streamed(log(20), old=released), FAILED)


@pytest.mark.parametrize("given", [{"positional": True}, {"templates": True}, {"format": "logfmt"}])
def test_other_kinds_of_item_have_no_order(given):
    assert not streamed(["b=1 a=2"] * 3, given).word_order


def test_a_message_reads_in_order_after_its_fields():
    line = '{"msg": "zone went dark", "level": "warn"}'
    summary = streamed([line] * 2, {"message": "msg", "columns": ("level",)}, "a.jsonl")
    assert reads_as(summary, b"level=warn zone went dark")


def test_words_that_no_line_holds_together_are_placed_as_well_as_can_be():
    lines = ("09:15 got key from 10.0.0.1 today", "lost key from bob today", "never again")
    order = ReadingOrder(WordOrder(tuple(tuple(line.encode().split()) for line in lines)))
    for text in (b"23:59 got key from 172.16.4.80 today", b"got key from bob today", b"got key ?"):
        assert order(sorted(text.split())) == text.split()


@pytest.mark.parametrize("stored", [(1,), ((2,),), ((-1,),), (("a",),), ((0, 0),), (({},),)])
def test_an_impossible_order_is_refused(stored):
    with pytest.raises(ValueError, match="word_order"):
        WordOrder.decoded(stored, mine([["a", "b"]]).entries)
