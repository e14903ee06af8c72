"""What a Python program can pass as a source, other than a table."""

import gzip
import io
import math
import sqlite3
import threading
from itertools import count
from pathlib import Path

import pytest
from processes import wait_until
from reading import counts

from parasol_cli import ParasolError
from parasol_cli.pipeline.single_pass import Plan, Run
from parasol_cli.readers.inputs import Inputs
from parasol_cli.readers.pace import Pace
from parasol_cli.readers.reader import Reader
from parasol_cli.readers.sources.paths import as_paths
from parasol_cli.readers.sources.sources import are_files

LINES = ["tea jam", "tea"]
COUNTS = (2, {"tea": 2, "jam|tea": 1})


def counts_of(source, **given):
    return counts(Run(Plan(as_paths(source), given, math.inf, threads=2), print).mine())


@pytest.mark.parametrize(
    "make",
    [
        lambda: "both.txt",
        lambda: Path("both.txt"),
        lambda: ["a.log", Path("b.log")],
        lambda: ("a.log", "b.log"),
        lambda: "*.log",
        lambda: Path().glob("*.log"),
        lambda: io.StringIO("tea jam\ntea"),
        lambda: io.BytesIO(gzip.compress(b"tea jam\ntea\n")),
        lambda: [io.StringIO("tea jam"), "b.log"],
        lambda: LINES,
        lambda: (line + "\r\n" for line in LINES),
        lambda: map(str.encode, LINES),
        lambda: map(str.split, LINES),
        lambda: [{"tea", " jam "}, None, (), ("tea", None)],
    ],
)
def test_every_kind_of_source_gives_the_same_counts(make):
    for name, lines in {"a.log": LINES[:1], "b.log": LINES[1:], "both.txt": LINES}.items():
        Path(name).write_text("\n".join(lines))
    assert counts_of(make()) == COUNTS


def test_an_open_file_is_read_in_the_format_of_its_name_and_left_open():
    Path("a.jsonl").write_text('{"é": 1}', encoding="utf-16")
    with open("a.jsonl", encoding="utf-16") as text, open("a.jsonl", "rb") as binary:
        assert counts_of(text, encoding="cp1252") == counts_of(binary) == (1, {"é=1": 1})
        assert not text.closed


def test_a_misspelt_path_is_no_line():
    Path("present").write_text("tea")
    for names in (["present", "absent"], ["a.log", "b.csv.gz"]):
        with pytest.raises(ParasolError, match=r"cannot open it|different formats"):
            counts_of(names)


def test_a_first_basket_is_never_taken_for_a_header():
    assert counts_of([[0, 1, 2], [1.0]]) == (2, {"1": 2, "0|1|2": 1})


def test_rows_of_a_database_are_read_on_its_thread():
    database = sqlite3.connect(":memory:")
    query = "select 'Oslo' as city, 2.0 as size"
    expected = (1, {"city=Oslo|size=2": 1})
    assert counts_of(database.execute(query), header=("city", "size")) == expected
    database.row_factory = sqlite3.Row
    assert counts_of(database.execute(query)) == expected
    database.close()


def test_a_key_may_first_come_late():
    records = [{"a": 1}] * 5000 + [{"b": ["x"]}]
    assert counts_of(records) == (5001, {"a=1": 5000, "b=x": 1})
    assert counts_of(records, columns=("b",))[1]["b=x"] == 1


def test_a_key_that_never_comes_is_warned_of():
    warnings = []
    run = Run(Plan(as_paths([{"a": 1}]), {"columns": ("a", "z")}), warnings.append)
    run.mine()
    run.report_problems()
    assert warnings == ["no record has a field 'z'; check its spelling"]


@pytest.mark.parametrize("element", [str, lambda n: {"n": n}, lambda n: [n]])
def test_an_endless_iterable_is_read_a_little_at_a_time(element):
    numbers = count()
    batches = Reader(Inputs(as_paths(map(element, numbers))), print, Pace(threads=2)).batches()
    assert any(batch.size for batch in batches)
    assert next(numbers) < 50_000


def test_a_reader_that_is_dropped_leaves_no_thread():
    Path("long.log").write_bytes(b"tea jam\n" * 1_500_000)
    before = set(threading.enumerate())
    assert any(batch.size for batch in Reader(Inputs(["long.log"]), print, Pace(2)).batches())
    wait_until(lambda: set(threading.enumerate()) <= before)


def test_a_failed_run_leaves_no_thread_reading_its_closed_file():
    Path("long.jsonl").write_bytes(b'{"a": 1}\n' * 200_000 + b"broken\n" * 2_000_000)
    before = set(threading.enumerate())
    with pytest.raises(ParasolError, match="line 200001") as kept_with_its_frames:
        list(Reader(Inputs(["long.jsonl"], strict=True), print, Pace(2)).batches())
    assert set(threading.enumerate()) <= before, kept_with_its_frames


def test_only_a_collection_can_be_read_twice():
    again, once = as_paths(LINES), as_paths(iter(LINES))
    assert (are_files(again), are_files(once)) == (True, False)
    assert counts_of(again) == counts_of(again) == counts_of(once) == COUNTS
    with pytest.raises(ParasolError, match="only once"):
        counts_of(once)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (7, "type int; pass a path"),
        ({"a": [1]}, "type dict; pass a path"),
        ([1, 2], "values of type int"),
        ([["a"], "b c"], "element 2 is of type str, where a list"),
        ([{"a": 1}, ["b"]], "element 2 is of type list, where a dict"),
    ],
)
def test_what_is_no_source_is_refused(source, message):
    with pytest.raises(ParasolError, match=message):
        counts_of(source)
