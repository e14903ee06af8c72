"""--bins and --normalize, and how they go with the other options that change items."""

import sys
import unicodedata
from decimal import Decimal
from random import Random

import pytest
from processes import PROJECT, failure, output, run
from reading import counts, counts_in, read

from parasol_cli import ParasolError
from parasol_cli.mining.block_cutter import BlockCutter
from parasol_cli.readers.inputs import Inputs
from parasol_cli.readers.item_filters import typed_item
from parasol_cli.readers.items.normalize import advice_on_spellings
from parasol_cli.readers.reader import Reader
from parasol_cli.state.settings import InputSettings

CASES = PROJECT / "tests" / "cases"
RED, PLAIN = "\x1b[1;31m", "\x1b[0m"


def binned(value, option="ms"):
    item = typed_item(f"ms={value}".encode(), InputSettings("logfmt", bins=(option,)))
    return item.decode().removeprefix("ms=")


@pytest.mark.parametrize(
    ("values", "label"),
    [
        ("100 +150 199.99999999999999999999999999999999 1e2 0100", "100..200"),
        ("200 4.9E+2", "200..500"),
        ("0 -0 0.00 0e9", "0"),
        ("0.1 .15", "0.1..0.2"),
        ("-1 -0.51", "-1..-0.5"),
        ("-200 -101", "-200..-100"),
        ("7e-9", "5e-9..1e-8"),
        ("3e400", "2e400..5e400"),
        ("999999", "500000..1000000"),
    ],
)
def test_the_fixed_edges(values, label):
    assert {binned(value) for value in values.split()} == {label}


@pytest.mark.parametrize(
    "value", ["timeout", "12ms", "nan", "inf", "1,5", "1_0", "0x1f", "1.2.3", "٣", "1e4567", "1..2"]
)
def test_what_is_no_number_stays(value):
    assert binned(value) == value


def test_every_number_lies_in_its_range():
    random = Random(0)
    for _ in range(2000):
        value = f"{random.choice([-1, 1]) * random.randint(1, 120)}e{random.randint(-25, 25)}"
        low, high = map(Decimal, binned(value).split(".."))
        assert low <= Decimal(value) < high
        assert abs(high - low) <= Decimal("1.5") * min(abs(low), abs(high))


def test_given_edges():
    labels = [binned(value, "MS=-0.50, 0,1e2") for value in (-1, -0.5, 0, 99.9, 100)]
    assert labels == ["..-0.5", "-0.5..0", "0..100", "0..100", "100.."]


@pytest.mark.parametrize(
    ("name", "data", "options"),
    [
        ("a.csv", "ms,n\n120,1\n180,1\n", {"format": "table"}),
        ("a.jsonl", '{"ms": 120, "n": 1}\n{"ms": ["180", 190], "n": 1}\n', {}),
        ("a", "ms=120 n=1\nms=180 n=1\n", {"format": "logfmt"}),
        ("a", "ms=120 n=1\nms=180 n=1\n", {"format": "logfmt", "where": ("ms>110",)}),
        ("a", "120 1\n180 1\n", {"regex": r"(?P<ms>\d+) (?P<n>\d)"}),
    ],
)
def test_bins_in_each_format(name, data, options):
    assert counts_in(name, data, bins=("ms",), **options) == (2, {"ms=100..200|n=1": 2})


def test_bins_of_grouped_rows():
    options = {"format": "logfmt", "group_by": ("s",), "item": "ms", "bins": ("ms",)}
    assert counts_in("a", "s=1 ms=120\ns=1 ms=3\n", **options) == (1, {"100..200|2..5": 1})


def test_ranges_are_counted_asked_for_and_merged():
    table = CASES / "numeric.csv"
    ages = [int(row.split(",")[0]) for row in table.read_text().splitlines()[1:]]
    expected = 2 * sum(20 <= age < 50 for age in ages)
    for name in ("a.mp", "b.mp"):
        output(
            "stream", table, "--bins", "age", "--bins", "income=0,40000", "-k", "inf", "-o", name
        )
    both = run("merge", "a.mp", "b.mp", "-o", "both.mp")
    assert both.returncode == 0
    answer = output("support", "both.mp", input=b"age=20..50\nage=33\n")
    assert answer == b"%d\t%d\tage=20..50\n" % (expected, expected) * 2


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--bins", "age=5,1"], "each edge must be above"),
        (["--bins", "age=1,x"], "'x' is no number"),
        (["--bins", "=1"], "names no column"),
        (["--bins", "age", "--bins", "AGE=1"], "twice"),
        (["--bins", "age", "--columns", "income"], "add it to --columns"),
        (["--bins", "age", "--input-format", "words"], "--input-format"),
    ],
)
def test_bins_that_make_no_sense(options, cause):
    assert cause in failure("stream", CASES / "numeric.csv", *options, status=2)


def test_bins_without_a_number_are_noticed():
    _, [warning] = read("a.jsonl", '{"ms": "slow"}\n', bins=("ms",))
    assert "no record has a number in 'ms'" in warning


def test_other_edges_are_refused_on_resuming():
    old, _ = read("a.jsonl", '{"ms": 120}\n', bins=("ms",))
    assert counts(read("a.jsonl", old=old)[0]) == (2, {"ms=100..200": 2})
    with pytest.raises(ParasolError, match="would change what an item means"):
        read("a.jsonl", old=old, bins=("ms=0,1",))


@pytest.mark.parametrize(
    ("options", "line", "items"),
    [
        ({}, f"{RED}cafe\u0301{PLAIN} {PLAIN} \uff21\xa0b\u3000ﬁ\u200bn", "A|b|café|fin"),
        ({"positional": True}, f"{RED} a\xa0b", "1:a|2:b"),
        ({"lowercase": True}, "\uff21 J\u030c", "a|\u01f0"),
        ({"format": "logfmt"}, f"{RED}\uff41{PLAIN}=x\xa0y b=\xa0", "a=x y"),
        ({"format": "basket"}, f"{RED}a\uff0cb{PLAIN},x\u2003y\u3000", "a,b|x y"),
        ({"format": "jsonl"}, r'{"a": "\u001b[31m x\u001b[0m", "b": " y "}', "a=x|b=y"),
        ({"format": "jsonl", "message": "m"}, r'{"m": "\u001b[31ma\u00a0b"}', "a|b"),
        ({"format": "logfmt", "bins": ("a",)}, "a=\uff11\uff12", "a=10..20"),
    ],
)
def test_normalize(options, line, items):
    assert counts_in("a.log", f"{line}\n", normalize=True, **options) == (1, {items: 1})


def test_every_space_splits_words_and_stray_bytes_stay():
    spaces = [chr(code) for code in range(0x80, 0x10000) if chr(code).isspace()]
    data = "".join(f"a{space}b\n" for space in spaces).encode() + b"\xc2 \xa0\n"
    found = counts_in("a", data, normalize=True, format="words")[1]
    assert found == {"a|b": len(spaces), "\udca0|\udcc2": 1}


@pytest.mark.parametrize("format_", ["words", "logfmt"])
def test_an_item_that_is_printed_can_be_typed_back(format_):
    settings, random = InputSettings(format_, lowercase=True, normalize=True), Random(0)
    folding = [c for c in map(chr, range(sys.maxunicode // 8)) if unicodedata.decomposition(c)]
    others = ["a", "J", "=", "\u030c", "\u0338", "\u200b", "\xa0", "\x1b", "[0m", RED]
    for _ in range(5000):
        parts = [random.choice(random.choice([folding, others])) for _ in range(4)]
        stored = typed_item("".join(parts).encode(), settings)
        assert typed_item(stored, settings) == stored, parts


def test_colour_codes_get_one_warning_whose_advice_works():
    warning = run("stream", CASES / "ansi.log").stderr.decode()
    assert warning.count("\n") == 1
    assert warning.endswith("pass --normalize\n")
    output("stream", CASES / "ansi.log", "--normalize", "-o", "a.mp")
    assert output("support", "a.mp", input="ER\uff32OR\n".encode()) == b"5\t5\tERROR\n"


def test_items_that_only_look_alike_get_the_warning():
    data = '{"a": "caf\u00e9"}\n{"a": "cafe\u0301"}\n'.encode()
    warning = run("stream", "--input-format", "jsonl", input=data).stderr.decode()
    assert r"'a=cafe\u0301' and 'a=caf\xe9'" in warning
    assert warning.endswith("pass --normalize\n")
    assert advice_on_spellings(["é".encode(), "m²".encode(), b"e"], InputSettings()) is None
    assert advice_on_spellings(["a\xa0b".encode(), b"ab"], InputSettings()) is None
    assert "'a b'" in advice_on_spellings(["a\xa0b".encode(), b"a", b"b"], InputSettings())


def test_real_data_has_no_items_that_only_look_alike(shared_data):
    for path in (shared_data / "groceries.csv", shared_data / "logs/access.log.gz"):
        reader = Reader(Inputs([str(path)]), print)
        [block] = BlockCutter(10**6).blocks(reader.batches())
        assert advice_on_spellings(block.names(), reader.settings) is None


def test_the_indented_lines_of_a_stack_trace_can_be_left_out():
    path = CASES / "stacktrace.log"
    summary, _ = read(path, where=(r"!~^\s",))
    assert summary.n == sum(not line[0].isspace() for line in path.read_text().splitlines())
    assert summary.bounds(["at"]) == (0, 0)


def test_an_item_may_have_a_line_feed():
    line = r'{"a": "X\nY", "b": 1, "c": 2}'
    assert counts_in("a.jsonl", line, lowercase=True, ignore=("b",)) == (1, {"a=x\ny|c=2": 1})


def test_an_ignored_word_of_a_template_is_masked():
    options = {"templates": True, "ignore": ("^ann$",), "lowercase": True, "normalize": True}
    summary, _ = read("a.log", "\uff28ello Ann\nhello 17\n", **options)
    assert (summary.n, len(summary)) == (2, 1)
