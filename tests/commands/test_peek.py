import json
from pathlib import Path

import pytest
from processes import failure, output, run, started
from reading import CASES, counts_in


def test_the_first_transactions_and_the_reasons():
    done = run("peek", CASES / "id_item_columns.csv")
    assert done.stdout.splitlines()[:2] == [b"jam\tscone\ttea", b"scone\ttea"]
    assert (done.returncode, done.stdout.count(b"\n")) == (0, 10)
    for guess in (b"delimiter is comma, because", b"format is basket, because", b"'Receipt'"):
        assert guess in done.stderr


def test_it_takes_the_input_options_and_gives_advice():
    assert run("peek", CASES / "long_orders.csv").stderr.count(b"pass --group-by order") == 1
    options = ["--group-by", "order", "--item", "product", "--ignore", "jam", "--top", "1"]
    assert run("peek", CASES / "long_orders.csv", *options).stdout == b"scone\ttea\n"


def test_it_does_not_wait_for_the_end_of_a_pipe():
    with started("peek", "--top", "2") as process:
        process.stdin.write(b"b a\nc\nd\n")
        assert (process.stdout.read(), process.wait()) == (b"a\tb\nc\n", 0)


def test_all_converts_to_baskets():
    rows = [["a\tb", '"q"', "two\nlines"], ['5" nail', "x, y", "C:\\temp"]] * 6000
    Path("a.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))
    converted = output("peek", "--all", "a.jsonl")
    assert counts_in("b.tsv", converted, format="basket", delimiter="\t") == counts_in("a.jsonl")


@pytest.mark.parametrize("data", [b"a\nskip\n", b"a \xff\n"])
def test_what_tabs_would_lose_is_kept_by_json(data):
    expected = counts_in("a.log", data, ignore=("skip",))
    advice = run("peek", "--all", "a.log", "--ignore", "skip").stderr.rpartition(b" pass ")[2]
    converted = output("peek", "--all", "a.log", "--ignore", "skip", *advice.split())
    assert counts_in("b.jsonl", converted) == expected


def test_a_checkpoint_has_no_transactions_to_show():
    output("stream", "-o", "s.mp", input=b"a\n")
    assert "checkpoint" in failure("peek", "s.mp")
