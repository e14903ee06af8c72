"""`parasol explain` on tables, as a process: what it prints, and what it says it left out."""

import math
import re
from pathlib import Path
from random import Random

import pytest
from planted import wide_records, write_records
from processes import PROJECT, on_terminal, output, records, run

CASES = PROJECT / "tests/cases/causes"


def write_wide_table():
    """100 rows that always fail, among 20 columns whose combinations fill any summary."""
    random = Random(0)
    rows = (
        {"batch": "bad" if number % 50 == 0 else "ok"}
        | {f"c{column}": random.randrange(2) for column in range(20)}
        | {"fail": "yes" if number % 50 == 0 or random.random() < 0.3 else "no"}
        for number in range(5000)
    )
    write_records("wide.csv", rows)


@pytest.mark.parametrize(
    ("arguments", "text", "counts"),
    [
        ("numeric.csv --where failed=yes", "latency>=300", (0, 200)),
        ("missing.csv --where churn=yes", "email=", (0, 40)),
        ("hour.csv --where late=yes", "hour=20", (0, 30)),
        ("hour.csv --where late=yes --columns hour", "hour=20", (0, 30)),
        ("weights.csv --where result=fail --weight count_", "build=v2, region=north", (1003, 5001)),
    ],
)
def test_the_cause_leads(arguments, text, counts):
    name, *options = arguments.split()
    done = run("explain", CASES / name, *options, "--strict", "--format", "spmf")
    line = f"{text.replace(',', '')} #SUP: {counts[1]} #OLD: {counts[0]} "
    assert (done.returncode, done.stdout.decode().startswith(line)) == (0, True)
    assert done.stdout.count(b"\n") == 1


def test_a_rare_value_in_a_wide_table_from_a_pipe():
    write_wide_table()
    options = ["--where", "fail=yes", "--strict", "--input-format", "table"]
    [row] = records("explain", *options, input=Path("wide.csv").read_bytes())
    assert (row["text"], row["new_lower"], row["old_upper"]) == ("batch=bad", 100, 0)


def test_checkpoints_say_how_large_a_difference_they_cannot_see():
    write_wide_table()
    for side in ("no", "yes"):
        output("stream", "wide.csv", "--where", f"fail={side}", "-k", "1000", "-o", f"{side}.mp")
    done = run("explain", "no.mp", "yes.mp", "--strict", "--format", "table")
    assert (done.returncode, done.stdout[:34]) == (3, b"No significant difference was seen")
    size = re.search(rb"more than ([\d,]+) \(.*%\) of the new.*larger -k", done.stderr)[1]
    assert int(size.replace(b",", b"")) >= 100


def test_times_and_ids_are_named_and_columns_brings_them_back():
    rows = (
        {
            "order_id": number,
            "token": f"t{number * 7919}",
            "placed": f"2026-03-0{1 + number // 100}",
            "tenure_month": number % 30,
            "late": "yes" if number >= 300 or number % 30 < 6 else "no",
        }
        for number in range(400)
    )
    write_records("t.csv", rows)
    done = run("explain", "t.csv", "--where", "late=yes", "--strict")
    assert (done.returncode, done.stdout.split(b"\t")[-1]) == (0, b"tenure_month<6\n")
    assert b"left out as times: placed; as ids: order_id, token; " in done.stderr
    for name, text in ("placed", "placed=2026-03-04"), ("order_id", "order_id>=300"):
        assert (
            records("explain", "t.csv", "--where", "late=yes", "--columns", name)[0]["text"] == text
        )
    output("explain", "t.csv", "--where", "late=yes", "--ignore", "^(order_id|token|placed)=")


def test_telco_has_rates_and_a_narrower_group(shared_data):
    arguments = ["explain", shared_data / "tables/telco.csv.zst", "--where", "Churn=Yes"]
    lines = run(*arguments, "--format", "table").stdout.decode().splitlines()
    assert lines[0].split() == ["records", "match", "against", "pattern"]
    assert lines[2].split() == ["3,875", "42.7%", "26.5%", "Contract=Month-to-month"]
    assert re.search(r"of these, InternetService=Fiber optic, tenure<\d+$", lines[3])
    assert lines[-1] == "1,869 of 7,043 records match"


def test_jsonl_has_the_narrower_group():
    rows = [("a", "x", "yes")] * 90 + [("a", "y", "yes")] * 300 + [("a", "y", "no")] * 500
    rows += [("b", "x", "no")] * 300 + [("b", "y", "no")] * 600 + [("b", "y", "yes")] * 30
    write_records("t.csv", (dict(zip(["plan", "os", "fail"], row, strict=True)) for row in rows))
    row = records("explain", "t.csv", "--where", "fail=yes")[0]
    assert (row["text"], row["narrower"]["text"]) == ("plan=a", "os=x, plan=a")
    assert (row["narrower"]["new_lower"], row["narrower"]["old_upper"]) == (90, 0)
    assert math.isclose(row["new_share_lower"], 390 / 420)


def test_a_terminal_sees_the_stages_of_the_work():
    write_records("t.csv", wide_records(2000))
    _, shown = on_terminal("explain", "t.csv", "--where", "fail=yes")
    assert "2,000 lines" in shown
    assert "counting the groups" in shown
