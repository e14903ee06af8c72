"""--message, --templates and time stamps: which parts of a record become items."""

import json
from pathlib import Path
from random import Random

import pytest
from reading import read
from transactions import marks_of, transactions_of

from parasol_cli.errors import UsageError
from parasol_cli.kernel._native import template_items
from parasol_cli.mining.routing import batch_of_ranges, batch_with_mark, marked_block
from parasol_cli.readers.inputs import Inputs
from parasol_cli.readers.reader import Reader

RECORDS = r"""
{"Level": "error", "log": {"Msg": "\u001b[1;31mdisk\u001b[0m full"}, "user": {"id": 7}}
{"level": "info", "log": {"msg": ["two", "parts"]}}
{"pid": 3}
"""


def test_a_message_is_words_and_only_picked_fields_stay():
    assert transactions_of("a.jsonl", RECORDS, message="LOG.msg") == [
        {"disk", "full"},
        {"two", "parts"},
        set(),
    ]
    assert transactions_of("a.jsonl", message="log", columns=("LEVEL", "User")) == [
        {"disk", "full", "LEVEL=error", "User.id=7"},
        {"two", "parts", "LEVEL=info"},
        set(),
    ]


@pytest.mark.parametrize(
    ("path", "data", "given"),
    [
        ("a.csv", 'level,text,text.b\nerror,"job 12\nfailed",x\n', {}),
        ("a.jsonl", '{"level": "error", "text": "job 12 failed", "pid": 1}', {}),
        ("a.log", 'level=error text="job 12 failed" pid=1', {"format": "logfmt"}),
        ("a.log", "error: job 12 failed", {"regex": "(?P<level>.*): (?P<text>.*)"}),
    ],
)
def test_a_message_makes_the_template_of_the_same_raw_line(path, data, given):
    tokens = set(map(bytes.decode, template_items(b"job 12 failed")))
    assert transactions_of("raw.log", "\njob 12 \x1b[31mfailed\r\n", templates=True) == [tokens]
    given = {"message": "text", "columns": ("level",), "templates": True, **given}
    assert transactions_of(path, data, **given) == [{"level=error", *tokens}]


def test_a_column_may_have_an_equals_sign_in_its_name():
    data = "a,a=b,text\n1,2,x\n"
    assert transactions_of("a.csv", data, message="text", columns=("A=B",)) == [{"A=B=2", "x"}]


def test_a_message_that_no_record_has_is_pointed_out():
    summary, warnings = read("a.jsonl", RECORDS, message="msg")
    assert summary.n == 3
    assert warnings == ["no record has a field 'msg'; did you mean 'log.msg'?"]


@pytest.mark.parametrize(
    ("given", "advice"),
    [
        ({"message": "m", "format": "words"}, "--message"),
        ({"templates": True, "format": "jsonl"}, "pass --message FIELD"),
        ({"templates": True, "positional": True}, "--positional does not go with"),
        ({"message": "m", "group_by": ("a",), "item": "b"}, "does not go with --group-by"),
    ],
)
def test_options_that_do_not_go_together(given, advice):
    with pytest.raises(UsageError, match=advice):
        read("a.log", "x\n", **given)


@pytest.mark.parametrize(
    ("path", "line", "given", "items"),
    [
        ("a.log", "{} disk full", {}, {"disk", "full"}),
        ("a.log", "web [{}] disk", {"positional": True}, {"1:web", "2:disk"}),
        ("a.log", "{}", {}, set()),
        ("a.jsonl", '{{"ts": "{}", "a": 1}}', {}, {"a=1"}),
        ("a.jsonl", '{{"seen": "{}", "a": 1}}', {"time": "seen"}, {"a=1"}),
        ("a.jsonl", '{{"m": "{} disk"}}', {"message": "m"}, {"disk"}),
        ("a.jsonl", '{{"ts": "{0}", "m": "{0} disk"}}', {"message": "m"}, {"disk"}),
    ],
)
def test_a_stamp_is_the_mark_and_gives_no_items(path, line, given, items):
    given = {"time": "auto", **given}
    stamps = ["2024-03-01T10:00:00Z", "2024-03-01T10:00:07Z"]
    data = "\n".join([*map(line.format, stamps), '{"b":2}'])
    assert transactions_of(path, data, **given)[:2] == [items, items]
    first, second, without = marks_of(path, marks_sides=False, **given)
    assert without == 0 < first < second


def test_arrival_time_leaves_a_stamp_alone():
    assert transactions_of("a.log", "2024-03-01T10:00:00Z up", time="arrival") == [
        {"2024-03-01T10:00:00Z", "up"}
    ]


def random_text(random, size):
    pieces = ["a", "bc", "7", "=", ",", ":", "|", " ", " ", "\t", "\r", "\n", "\ufeff", "@ITEM=1="]
    return "".join(random.choices([*pieces, "x" * 70, "y " * 1100], [30] * 14 + [3, 1], k=size))


@pytest.mark.parametrize("positional", [False, True])
def test_words_are_the_same_with_a_recipe_as_without(vector_path, positional):
    data = "first\n" + random_text(Random(1), 5000)
    given = {"format": "words", "positional": positional}
    plain = transactions_of("a.log", data, **given)
    assert len(plain) > 100
    assert transactions_of("a.log", where=("!~never",), **given) == plain


@pytest.mark.parametrize("templates", [False, True])
@pytest.mark.parametrize("path", ["a.log", "a.csv", "a.jsonl"])
def test_no_batch_adds_more_than_it_says(path, templates):
    random = Random(2)
    dense = ["|" * 70, " ".join(map(chr, range(35, 127))), "1:" * 30]
    for text in [*dense, *(random_text(random, 40).replace("\r", "") for _ in range(10))]:
        lines = {"a.log": text, "a.csv": f'm\n"{text}"', "a.jsonl": json.dumps({"m": text})}
        Path(path).write_text(lines[path], encoding="utf-8")
        given = {"where": ("!~never",)} if path == "a.log" else {"message": "m", "columns": ("M",)}
        for batch in Reader(Inputs([path], {"templates": templates, **given}), print).batches():
            load = marked_block(batch).load
            assert batch.most is None or all(map(int.__le__, load, batch.most))


def test_a_batch_is_routed_by_its_marks():
    Path("a.log").write_text("a b\nb c\na d\ne\n")
    inputs = Inputs(["a.log"], {"where": ("~a",)}, marks_sides=True)
    (block,) = filter(None, map(marked_block, Reader(inputs, print).batches()))
    assert marked_block(batch_with_mark(block, 1)).transactions() == [(b"a", b"b"), (b"a", b"d")]
    ends = marked_block(batch_of_ranges(block, [(0, 1), (3, 4)]))
    assert ends.transactions() == [(b"a", b"b"), (b"e",)]
    with pytest.raises(IndexError):
        batch_of_ranges(block, [(0, 5)])
