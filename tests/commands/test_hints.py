"""An empty or partial answer explains itself, and keeps its output and its status."""

from pathlib import Path
from random import Random

import pytest
from brute_force import mine, random_stream, true_counts
from processes import PROJECT, SAMPLES, failure, output, records, run

from parasol_cli.answers.omissions import Tally, inside_other_entries, outranked
from parasol_cli.answers.selection import Selection
from parasol_cli.answers.typed_items import unknown_items

CASES = PROJECT / "tests" / "cases"


def hinted(*arguments):
    """Standard output, and the one warning, which must not count for --strict."""
    done = run(*arguments, "--strict")
    assert (done.returncode, done.stderr.count(b"\n")) == (0, 1), done.stderr
    return done.stdout, done.stderr.decode()


def test_max_size_points_to_all():
    listed, warning = hinted("query", CASES / "baskets.csv", "--max-size", "1")
    assert b"scone" not in listed
    assert "scone" in warning
    advice = warning.rpartition("pass ")[2].split()
    assert b"6\t6\tscone\n" in output("query", CASES / "baskets.csv", "--max-size", "1", *advice)


def test_without_points_to_all():
    _, warning = hinted("query", CASES / "baskets.csv", "--without", "tea")
    assert "such as scone " in warning


def test_an_omitted_item_is_noticed_exactly_when_there_is_one():
    random = Random(0)
    for _ in range(300):
        rows = random_stream(random)
        summary, selection = mine(rows), Selection(max_size=1, min_count=random.randint(1, 5))
        frequent = {one for one, n in true_counts(rows).items() if n >= selection.min_count}
        listed = {frozenset(entry.items) for entry in selection.entries(summary)}
        is_omitted = any(len(items) == 1 for items in frequent - listed)
        assert bool(inside_other_entries(summary, selection, Tally())) == is_omitted


@pytest.mark.parametrize(
    "command",
    ["query s.mp --with", "rules s.mp --with", "rules s.mp --then", "diff s.mp s.mp --with"],
)
def test_an_unknown_item_gets_the_nearest(command):
    mine([["order=1", "product=tea"], ["order=1", "product=jam"]]).save("s.mp")
    listed, warning = hinted(*command.split(), "tea")
    assert listed == b""
    assert "no item 'tea' is stored; did you mean 'product=tea'?" in warning


def test_the_case_of_one_item_per_row():
    done = run("query", CASES / "long_orders.csv", "--with", "tea")
    assert (done.stdout, b"did you mean 'product=tea'?" in done.stderr) == (b"", True)


@pytest.mark.parametrize(
    ("typed", "meant"), [("MILK", "milk"), ("yoghurt", "yogurt"), ("level=eror", "level=error")]
)
def test_slips(typed, meant):
    summary = mine([["milk", "yogurt", "level=error"]])
    assert f"did you mean '{meant}'?" in next(unknown_items([summary], [], [typed.encode()]))


def test_asking_after_an_absent_item_is_no_slip():
    mine([["milk"]]).save("s.mp")
    assert output("support", "s.mp", "caviar") == b"0\t0\tcaviar\n"
    assert output("query", "s.mp", "--without", "caviar") == b"1\t1\tmilk\n"
    assert "did you mean 'milk'?" in hinted("support", "s.mp", "Milk")[1]
    assert "no item 'caviar'" in hinted("query", "s.mp", "--with", "caviar")[1]


@pytest.mark.parametrize("command", ["query", "rules", "diff full.mp", "explain full.mp"])
def test_a_summary_that_was_pruned_empty(command):
    output("stream", CASES / "emptied.txt", "--eps", "20%", "-o", "s.mp")
    output("stream", CASES / "emptied.txt", "-o", "full.mp")
    listed, warning = hinted(*command.split(), "s.mp")
    assert listed == b""
    assert "everything counted up to 4 times was dropped" in warning
    assert "lower --eps" in warning


def test_top_warns_when_a_dropped_itemset_could_be_commoner():
    mine([["x"], ["x"], ["x"], ["y"], ["y"], ["y"], ["a"]], 1, block=6).save("s.mp")
    listed, warning = hinted("query", "s.mp", "--top", "1")
    assert listed == b"1\t4\ta\n"
    assert "may not be the top 1: any itemset counted up to 3 times" in warning
    assert output("query", "s.mp", "--top", "1", "--min-count", "4") == listed


def test_top_is_silent_only_if_no_dropped_itemset_outranks_a_row():
    random = Random(1)
    outcomes = set()
    for _ in range(300):
        rows = random_stream(random)
        summary = mine(rows, random.randint(2, 9), block=random.randint(1, 9))
        selection, tally = Selection(top=random.randint(1, 4)), Tally()
        listed = list(map(tally.add, selection.finish(selection.entries(summary))))
        dropped = [n for items, n in true_counts(rows).items() if not summary.bounds(items)[0]]
        is_silent = outranked(summary, selection, tally) is None
        if is_silent and listed:
            assert max(dropped, default=0) <= min(one.lower for one in listed)
        outcomes.add(is_silent)
    assert outcomes == {True, False}


@pytest.mark.parametrize("command", ["query", "rules", "info", "support - a", "explain - s.mp"])
def test_an_empty_pipe_is_no_lost_backup(command):
    mine([["a"]]).save("s.mp")
    message = failure(*command.split())
    assert "nothing came in" in message
    assert "backup" not in message


def test_plain_words_in_a_checkpoint_of_templates():
    output("stream", SAMPLES / "burst.log", "--templates", "-o", "s.mp")
    count = (SAMPLES / "burst.log").read_text().count("Failed password for root")
    [row] = records("support", "s.mp", "Failed password", "root")
    assert (row["lower"], row["upper"]) == (count, count)
    assert "did you mean 'root'" in hinted("query", "s.mp", "--with", "rooot")[1]
    masked = run("query", "s.mp", "--with", "404")
    assert (masked.returncode, b"'404' cannot be counted" in masked.stderr) == (0, True)


def test_then_fixes_the_consequent():
    Path("data").symlink_to(SAMPLES)
    every = records("rules", "data/requests.jsonl", "--sigma", "5%")
    chosen = records("rules", "data/requests.jsonl", "--sigma", "5%", "--then", "result=error")
    assert chosen == [rule for rule in every if rule["consequent"] == "result=error"]
    assert ["platform=ios", "release=4.2"] in [rule["antecedent"] for rule in chosen]
