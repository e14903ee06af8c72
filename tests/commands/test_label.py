"""parasol label, and the example lines that go with it."""

import gzip
import re
import select
from collections import Counter
from pathlib import Path
from random import Random

import pytest
from processes import PATIENCE, SAMPLES, failure, on_terminal, output, records, run, started
from reading import read

from parasol_cli.answers.kinds import kind_of
from parasol_cli.answers.labels import LineReader, examples, inputs_like, labelled_lines
from parasol_cli.errors import ParasolError

ALL = [((), "all")]


def labelled(name, data, rules=ALL, **given):
    summary, _ = read(name, data, **given)
    lines = LineReader(inputs_like(summary.settings, [name], "state"), lambda _: None)
    return b"".join(labelled_lines(lines, rules))


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("a.log", {}, b"all\t\xef\xbb\xbf a\tb \r\nall\t\xff\n-\t@ITEM=1=x\nall\tlast\n"),
        ("a.log", {"where": ("~b",), "templates": True}, b"-\ta\nall\tb\n-\ta\nall\tb\n"),
        ("a.log", {"normalize": True}, b"all\t\x1b[1ma\x1b[0m\n-\t\x1b[0m\nall\tb\xc2\xa0c\n"),
        ("a.jsonl", {}, b'all\t {"a":1} \r\n-\t{"a":1} x\n-\t{}\nall\t{"a":"\xe9"}\n'),
        ("a.csv", {"format": "table"}, b"-\ta,b\r\nall\t1,2\r\n-\t,\r\n-\t1,2,3\r\nall\t3,4\r\n"),
        ("a.csv", {"format": "table"}, b'-\ta,b\nall\t1,"x\r\n\ny"\n-\ta,b\nall\t3,4\n'),
        ("a.csv", {"format": "basket", "encoding": "shift_jis"}, b"all\t\x82\xa0,b\nall\tc\n"),
    ],
)
def test_every_line_comes_back_byte_for_byte(name, given, expected):
    data = re.sub(rb"(?m)^(all|-)\t", b"", expected)
    assert labelled(name, data, **given) == expected
    assert labelled(name, gzip.compress(data + b" \r\n\n"), **given) == expected
    assert labelled(name, data.removesuffix(b"\n"), **given).rstrip() == expected.rstrip()


def test_other_line_ends_and_utf16_come_out_as_lines_of_utf8():
    assert labelled("a.log", "é\rb\r") == "all\té\nall\tb\n".encode()
    assert labelled("a.log", "é\r\nb".encode("utf-16")) == "all\té\r\nall\tb\n".encode()


def test_each_format_of_the_cases_has_one_id_per_transaction():
    cases = SAMPLES.parent / "tests" / "cases"
    checked = 0
    for path in sorted(cases.glob("*.*")):
        try:
            summary, _ = read(path)
        except ParasolError:  # Some cases need options.
            continue
        assert labelled(str(path), None).count(b"all\t") == summary.n, path
        checked += 1
    assert checked > 20


def test_a_line_gets_the_first_rule_that_it_holds_after_the_item_filters():
    random = Random(0)
    rules = [(tuple(random.sample(b"a b c d e f".split(), 3)), str(place)) for place in range(12)]
    lines = [" ".join(random.sample("ABCDEFg", 4)).encode() for _ in range(200)]
    expected = b""
    for line in lines:
        held = set(line.lower().split()) - {b"f"}
        id_ = next((id_ for items, id_ in rules if held.issuperset(items)), "-")
        expected += b"%b\t%b\n" % (id_.encode(), line)
    assert labelled("a.log", b"\n".join(lines), rules, lowercase=True, ignore=("f",)) == expected


def random_log(random, count):
    shapes = ["Accepted {} for {} port {}", "job {} of {} failed after {}", "{} {} {}", "{} up"]
    words = ["root", "admin", "eve", "backup", "sync", "17", "10.0.0.1"]
    lines = (random.choice(shapes).format(*random.choices(words, k=3)) for _ in range(count))
    return "".join(f"{line}\n" for line in lines).encode()


@pytest.mark.parametrize(("seed", "k"), [(0, "12"), (1, "60"), (2, "10000")])
def test_the_counts_of_ids_lie_within_the_bounds_of_their_templates(seed, k):
    random = Random(seed)
    options = ["--templates", "--where", "!~eve up", "-k", k, "--block", "40"]
    first, second, elsewhere = (random_log(random, 200) for _ in range(3))
    for content in (first, first + second):
        Path("app.log").write_bytes(content)
        output("stream", "--state", "a.mp", "--only-new", *options, "app.log")
    output("stream", *options, "-o", "b.mp", input=elsewhere)
    output("merge", "a.mp", "b.mp", "-o", "both.mp")

    lines = output("label", "both.mp", "app.log", "-", input=elsewhere).splitlines()
    assert [line.partition(b"\t")[2] for line in lines] == (first + second + elsewhere).splitlines()
    counts = Counter(line.partition(b"\t")[0].decode() for line in lines if b"eve up" not in line)
    rows = records("patterns", "both.mp", "--top", "1000")
    assert len(rows) > 1
    assert set(counts) <= {row["id"] for row in rows}
    for row in rows:
        assert row["lower"] <= counts[row["id"]] <= row["upper"], row


@pytest.fixture
def known():
    output("stream", "--templates", SAMPLES / "quiet.log", "-o", "known.mp")
    return "known.mp"


def test_only_and_unmatched_print_bare_lines(known):
    data = (SAMPLES / "burst.log").read_bytes() + b"never seen before\n"
    pairs = [line.split(b"\t", 1) for line in output("label", known, input=data).splitlines(True)]
    id_ = next(id_ for id_, _ in pairs if id_ != b"-")
    for options, ids in [(["--only", id_], [id_]), (["--unmatched", "--only", id_], [id_, b"-"])]:
        expected = b"".join(line for one, line in pairs if one in ids)
        assert output("label", known, *options, input=data) == expected
    assert pairs[-1][0] == b"-"


def test_only_an_itemset_prints_every_line_that_holds_it():
    output("stream", SAMPLES / "baskets.csv", "-o", "s.mp")
    row = min(records("patterns", "s.mp"), key=lambda row: len(row["items"]))
    lines = output("label", "s.mp", SAMPLES / "baskets.csv", "--only", row["id"]).splitlines()
    assert len(lines) == row["lower"] == row["upper"]


@pytest.mark.parametrize(
    ("options", "head", "line"),
    [(["words", "--templates"], b"", b"new kind\n"), (["table"], b"a,b\n", b"7,8\n")],
)
def test_each_line_of_a_pipe_is_printed_at_once(options, head, line):
    output("stream", "--input-format", *options, "-o", "s.mp", input=b"a,b\n1,2\n")
    with started("label", "s.mp") as process:
        for sent in filter(None, [head, line, line]):
            process.stdin.write(sent)
            assert select.select([process.stdout], [], [], PATIENCE)[0]
            assert process.stdout.readline() == b"-\t" + sent


def test_long_files_come_out_in_order_up_to_a_fault(known):
    data = b"".join(b"line %d of some length\n" % number for number in range(200_000))
    Path("long.log").write_bytes(data)
    Path("damaged.gz").write_bytes(gzip.compress(b"x\n")[:12])
    done = run("label", known, "--unmatched", "long.log", "damaged.gz")
    assert (done.returncode, done.stdout == data) == (1, True)
    assert done.stderr.startswith(b"parasol: damaged.gz")


def test_malformed_lines_are_printed_and_counted():
    output("stream", SAMPLES / "requests.jsonl", "-o", "s.mp")
    done = run("label", "s.mp", input=b"oops\n")
    assert (done.returncode, done.stdout) == (0, b"-\toops\n")
    assert b"standard input: line 1" in done.stderr


def test_a_terminal_is_sent_no_control_characters(known):
    Path("a.log").write_bytes(b"\x1b[2Jgone\r\n")
    assert on_terminal("label", known, "a.log") == (0, "-\t\\x1b[2Jgone\r\n")


def test_what_label_refuses(known):
    assert "no pattern has the id 'beef'" in failure("label", known, "--only", "beef", status=2)
    assert "cannot be both" in failure("label", "-", status=2)
    grouped = ["--group-by", "order", "--item", "product"]
    output("stream", SAMPLES / "orders.csv", *grouped, "-o", "groups.mp")
    assert "groups of rows" in failure("label", "groups.mp", status=2)


def test_an_example_is_the_first_line_of_its_template():
    summary, _ = read("a.log", "up 1\r\ndisk 7 is full\r\nup 2\r\n", templates=True)
    found = kind_of(summary).catalogue()
    inputs = inputs_like(summary.settings, ["a.log"], "state")
    ids = [pattern.id for pattern in found.patterns]
    expected = dict(zip(ids, [b"up 1", b"disk 7 is full"], strict=True))
    assert examples(inputs, found.rules, [*ids, "-"], has_one_each=True) == expected


def test_one_line_can_be_the_example_of_several_itemsets():
    summary, _ = read("a.log", "x\na b c\n")
    rules = [((b"a", b"b"), "long"), ((b"a",), "short"), ((b"z",), "none")]
    inputs = inputs_like(summary.settings, ["a.log"], "state")
    found = examples(inputs, rules, ["long", "short", "none"], has_one_each=False)
    assert found == {"long": b"a b c", "short": b"a b c"}
