"""--weight in each format: a record with a weight is read as that many copies of it."""

import json
import os
from decimal import Decimal
from random import Random

import pytest
from reading import counts, counts_in, read

from parasol_cli import ParasolError
from parasol_cli.kernel import _native

ROUNDS = int(os.environ.get("PARASOL_FUZZ_ROUNDS", "250"))
ROWS = [("tea", "x", 3), ("jam", "x", 0), ("tea", "y", 1), ("jam", "y", 12), ("tea", "x", 2)]
ARFF = "@relation r\n@attribute a {tea,jam}\n@attribute b {x,y}\n"
PATTERN = r"(?P<a>\w+) (?P<b>\w+)(?: (?P<n>\d+))?"


def json_line(a, b, n=None):
    return json.dumps({"a": a, "b": b} | ({} if n is None else {"N": n}))


# Each has a header and a line without the weight, and the same with it.
WITH_A_FIELD = {
    "table": ("a,b\n", "{},{}".format, "a,N,b\n", "{0},{2},{1}".format),
    "jsonl": ("", json_line, "", json_line),
    "logfmt": ("", "a={} b={}".format, "", "n={2} a={0} b={1}".format),
    "regex": ("", "{} {}".format, "", "{} {} {}".format),
    "w3c": ("#Fields: a b\n", "{} {}".format, "#Fields: a b n\n", "{} {} {}".format),
    "arff": (
        f"{ARFF}@data\n",
        "{},{}".format,
        f"{ARFF}@attribute n numeric\n@data\n",
        "{},{},{}".format,
    ),
}
OPTIONS = [{}, {"where": ("b=x",)}, {"columns": ("a",)}, {"message": "a"}]


def repeated(line_of):
    return "".join(f"{line_of(a, b)}\n" * n for a, b, n in ROWS)


def counted(line_of):
    return "".join(f"{n:7} {line_of(a, b)}\n" for a, b, n in ROWS)


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize("format_", WITH_A_FIELD)
def test_a_field_is_the_weight(format_, options):
    header, line_of, weighted_header, weighted_line_of = WITH_A_FIELD[format_]
    given = {"format": format_, **options} | ({"regex": PATTERN} if format_ == "regex" else {})
    weighted = weighted_header + "".join(f"{weighted_line_of(*row)}\n" for row in ROWS)
    expected = counts_in("plain", header + repeated(line_of), **given)
    assert expected[0] == (5 if "where" in options else 18)
    assert counts_in("weighted", weighted, weight="n", **given) == expected


def test_the_weight_of_a_matrix_or_of_lists_is_no_item():
    expected = (7, {"tea": 7, "jam|tea": 2})
    assert counts_in("a.csv", "tea,jam,n\n1,0,5\n1,1,2\n", format="onehot", weight="n") == expected
    lists = 'items,n\ntea,5\n"tea,jam",2\n'
    assert counts_in("a.csv", lists, format="basket", split=("items",), weight="n") == expected


def test_the_weight_can_be_tested_and_picked():
    data = "a,n\nx,5\ny,2\n"
    assert counts_in("a.csv", data, weight="n", where=("n>2",)) == (5, {"a=x": 5})
    assert counts_in("a.csv", weight="n", columns=("n",)) == (7, {"n=5": 5, "n=2": 2})


@pytest.mark.parametrize(
    ("line_of", "given"),
    [
        ("{} {}".format, {}),
        ("{} {}".format, {"positional": True}),
        ("{} 7 {}".format, {"templates": True}),
        ("{} {}\r".format, {"where": ("~^tea",)}),
        ('"{}, hot",{}'.format, {"format": "basket"}),
        ("{},{}".format, {"format": "table", "header": ("a", "b")}),
        (json_line, {"format": "jsonl", "where": ("b=y",)}),
        ("a={} b={}".format, {"format": "logfmt"}),
    ],
)
def test_the_counts_of_uniq_are_the_weights(line_of, given):
    expected = counts_in("plain", repeated(line_of), **given)
    assert counts_in("counted", counted(line_of), weight="1", **given) == expected


@pytest.mark.parametrize(
    ("text", "weight"),
    [("007", 7), ("12.0", 12), ("1.25e3", 1250), ("1E+06", 10**6), (str(2**62 - 1), 2**62 - 1)],
)
def test_ways_to_write_a_whole_number(text, weight):
    assert counts_in("a.csv", f"a,n\nx,{text}\n", weight="n") == (weight, {"a=x": weight})


@pytest.mark.parametrize("bad", ["1.5", "-1", "many", "NaN", "1e-1", "1e99", str(2**62 + 1), "1_0"])
def test_a_bad_weight_is_a_malformed_record(bad):
    cause = f"is '{bad}', which is no whole number from 0 to 2^62"
    summary, warnings = read("a.csv", f"a,n\nx,2\ny,{bad}\nz,\nx,1\n", weight="n")
    assert counts(summary) == (3, {"a=x": 3})
    skipped = "skipped 2 malformed records; the first is"
    assert warnings == [f"{skipped} a.csv: line 3: the weight 'n' {cause}"]

    summary, warnings = read("a.txt", f"2 x\n\n{bad} y\nz\n1\tx", weight="1")
    assert counts(summary) == (3, {"x": 3})
    assert warnings == [f"{skipped} a.txt: line 3: its count {cause}"]
    for name, weight in (("a.csv", "n"), ("a.txt", "1")):
        with pytest.raises(ParasolError, match=f"{name}: line 3: .* drop --strict"):
            read(name, weight=weight, strict=True)


def test_the_first_malformed_record_is_named_whatever_its_fault():
    _, [warning] = read("a.jsonl", '{"n":1}\n{"n":[1,2]}\nbroken\n{"a":1}\n', weight="n")
    assert warning.startswith("skipped 3 malformed records")
    assert warning.endswith("line 2: the weight 'n' has several values")


@pytest.mark.parametrize(
    ("name", "data", "given", "complaint"),
    [
        ("a.csv", "a,b\nx,1\n", {}, "the header has no column 'n'"),
        ("a.jsonl", '{"a":1}\n', {}, "the weight 'n' is missing, and no other record parses"),
        ("a.txt", "      2 x y\n     10 z\n", {}, "output of uniq -c, .* pass --weight 1$"),
        ("a.txt", "2 x\n", {"format": "words"}, "names a field, .* pass --weight 1$"),
        ("a.csv", "3,a,b\n2,a,c\n", {"weight": "1"}, "for a column, pass its name"),
        ("a.csv", "a,b,n\n1,x,2\n", {"group_by": ("a",), "item": "b"}, "with --group-by"),
    ],
)
def test_refusals(name, data, given, complaint):
    with pytest.raises(ParasolError, match=complaint):
        read(name, data, **{"weight": "n", **given})


def test_a_checkpoint_remembers_its_weight():
    old, _ = read("a.csv", "a,n\nx,5\n", weight="n")
    assert counts_in("b.csv", "a,N\nx,2\n", old=old) == (7, {"a=x": 7})
    with pytest.raises(ParasolError, match="it was read with --weight 'n'"):
        read("b.csv", old=old, weight="a")


def count_in(word):
    try:
        number = Decimal(word.decode())
    except (ArithmeticError, ValueError):
        return None
    return int(number) if 0 <= number <= 2**62 and number % 1 == 0 else None


def test_fuzz_counts():
    random = Random(0)
    pieces = [b"0", b"1", b"25", b"9" * 9, b".", b".0", b"e", b"e+1", b"E2", b"-", b"\xff", b"\0"]
    for _ in range(ROUNDS):
        words = [b"".join(random.choices(pieces, k=random.randint(1, 3))) for _ in range(8)]
        lines = _native.CountedLines(b"\n".join(b"  %b x" % word for word in words))
        bad = {place for place, _ in lines.bad_lines()}
        recipe, block = _native.Recipe(), _native.Block.unbounded()
        recipe.keeps_lines = True
        recipe.add_lines(block, lines.bare(), 0)
        lines.weigh(block, 0, 0)
        accepted = [count_in(word) for place, word in enumerate(words) if place not in bad]
        assert None not in accepted
        assert block.weights() == list(filter(None, accepted))
        assert not any(words[place].isdigit() and int(words[place]) <= 2**62 for place in bad)


@pytest.mark.parametrize(("condition", "n"), [("exception~State", 2), ("exception!~State", 33)])
def test_events_that_start_alike_keep_their_own_counts(condition, n):
    trace = "1 java.lang.IllegalStateException: no\n1 \tat a.B.c(B.java:1)\n1 \n"
    data = f"5 ERROR failed\n1 INFO ok\n2 ERROR failed\n{trace}7 ERROR failed\n20 INFO ok\n"
    assert counts_in("a.log", data, events=True, weight="1", where=(condition,))[0] == n


def test_a_count_multiplies_the_repeats_that_an_event_reports():
    line = "Mar  2 09:00:00 web sshd[7]: message repeated 5 times: [ Failed password for root]"
    assert counts_in("a.log", f"      3 {line}\n", events=True, weight="1")[0] == 15
