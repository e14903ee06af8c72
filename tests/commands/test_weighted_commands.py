"""Each command gives a weighted file the answer that it gives the repeated rows."""

import csv
from pathlib import Path
from random import Random

import pytest
from processes import failure, output, run

import parasol_cli
from parasol_cli import Summary


def write(rows, line_of, header=""):
    """The rows as `counted`, in the manner of uniq -c, and as `repeated`."""
    Path("counted").write_text("".join(f"{n:7} {line_of(*row)}\n" for n, *row in rows))
    Path("repeated").write_text(header + "".join(f"{line_of(*row)}\n" * n for n, *row in rows))


@pytest.fixture
def table():
    random, rows = Random(0), []
    for minute in range(300):
        region, build = random.choice("nsw"), random.choice("12")
        result = random.choice(["ok", "ok", "fail"])
        weight = random.randint(0, 60 if (region, build, result) == ("n", "2", "fail") else 5)
        stamp = f"2026-03-02T{minute // 60:02}:{minute % 60:02}:00Z"
        rows.append((weight, stamp, region, f"v{build}", result))
    write(rows, "{},{},{},{}".format, "at,region,build,result\n")
    Path("repeated").rename("repeated.csv")
    with open("weighted.csv", "w", newline="") as file:
        csv.writer(file).writerows([("n", "at", "region", "build", "result"), *rows])
    return rows


@pytest.mark.usefixtures("table")
@pytest.mark.parametrize(
    "command",
    [
        "query -k 15",
        "rules --columns region,build,result",
        "patterns --columns region,build,result",
        "explain --where result=fail --columns region,build",
    ],
)
def test_answers(command):
    expected = output(*command.split(), "repeated.csv")
    assert expected
    assert output(*command.split(), "weighted.csv", "--weight", "n") == expected


@pytest.mark.parametrize("options", ["", "--engine tree", "--every 70", "--block 50"])
def test_a_checkpoint_is_recounted(table, options):
    output("stream", "weighted.csv", "--weight", "n", "-k", "20", "-o", "s.mp", *options.split())
    lines = output("query", "s.mp", "--recount", "weighted.csv").decode().splitlines()
    assert len(lines) > 5
    for lower, upper, *items in (line.split("\t") for line in lines):
        values = {item.partition("=")[2] for item in items}
        assert int(lower) == int(upper) == sum(n for n, *row in table if values <= set(row))


@pytest.mark.usefixtures("table")
def test_windows_of_time_count_and_expire_by_weight():
    windows = ["stream", "--window", "1h", "--keep", "3"]
    on_expired = run(*windows, "weighted.csv", "--weight", "n", "-o", "weighted.mp").stderr
    assert on_expired == run(*windows, "repeated.csv", "-o", "repeated.mp").stderr
    expected = output("trend", "repeated.mp", "result=fail")
    assert output("trend", "weighted.mp", "result=fail") == expected
    ours, theirs = (Summary.load(name).windows for name in ("weighted.mp", "repeated.mp"))
    assert ours.expired == theirs.expired > 0
    by_number = failure("stream", "weighted.csv", "--weight", "n", "--window", "50", status=2)
    assert "cannot be cut between windows" in by_number


@pytest.mark.usefixtures("table")
@pytest.mark.parametrize("format_", ["tsv", "jsonl"])
def test_peek_converts_with_the_weights(format_):
    lines = output("peek", "weighted.csv", "--weight", "n", "--all", "--format", format_)
    how = ["basket", "--delimiter", "tab"] if format_ == "tsv" else ["jsonl"]
    again = output("query", "--weight", "1", "--input-format", *how, input=lines)
    assert again == output("query", "repeated.csv")


@pytest.mark.parametrize("mode", ["--templates", "--events"])
def test_a_counted_log(mode):
    messages = [(400, "disk {} is full"), (3, "user {} logged in"), (1, "job {} failed")]
    rows = [(n, text.format(number)) for number in range(30) for n, text in messages]
    write(rows, "2026-03-02T09:00:00Z ERROR {}".format)
    expected = output("patterns", "repeated", mode)
    assert expected.startswith(b"12000\t12000\t")
    assert output("patterns", "counted", mode, "--weight", "1") == expected

    output("stream", "counted", mode, "--weight", "1", "-o", "s.mp")
    first = output("label", "s.mp", "counted").splitlines()[0]
    assert first.split(b"\t") == [
        expected.split(b"\t")[2],
        Path("counted").read_bytes().split(b"\n")[0],
    ]


@pytest.mark.parametrize("weight", ["1", "n"])
def test_threads_change_neither_the_bytes_nor_the_warning(weight):
    random = Random(1)
    rows = [(random.randrange(2**33), *random.choices("abcdefgh", k=5)) for _ in range(150_000)]
    rows[90_000::20_000] = [("bad", *"aaaaa")] * 3
    line = "{} a={} b={} c={} d={} e={}\n" if weight == "1" else "n={} a={} b={} c={} d={} e={}\n"
    Path("big").write_text("".join(line.format(*row) for row in rows))
    command = ["stream", "big", "--input-format", "logfmt", "--weight", weight, "-k", "300"]
    one, many = (run(*command, "--block", "130000", "--threads", n) for n in "14")
    assert (one.stdout, one.stderr) == (many.stdout, many.stderr)
    assert b"skipped 3 malformed records; the first is big: line 90001" in one.stderr
    count = sum(row[0] for row in rows if row[0] != "bad" and row[1] == "a")
    assert Summary.from_bytes(one.stdout).bounds(["a=a"]) == (count, count)


@pytest.mark.parametrize("options", ["", "--window 1h --keep 1"])
def test_a_run_that_would_pass_the_limit_leaves_the_checkpoint_alone(options):
    command = ["stream", "--state", "s.mp", "--weight", "1", *options.split()]
    output(*command, input=b"%d 2026-03-02T09:00:00Z a\n1 2026-03-02T11:00:00Z b\n" % (2**62 - 1))
    before = Path("s.mp").read_bytes()
    assert "more than 2^62" in failure(*command, input=b"2 2026-03-02T12:00:00Z c\n")
    assert Path("s.mp").read_bytes() == before
    assert output("query", "s.mp")


def test_the_library_takes_weights_from_dicts():
    summary = parasol_cli.mine([{"a": "x", "n": 5}, {"a": "y", "n": 2.0}], weight="n")
    assert (summary.n, summary.bounds(["a=x"])) == (7, (5, 5))
