"""`parasol explain` as a process, and on real logs."""

import gzip
import json
import re
from pathlib import Path
from random import Random

import pytest
import zstandard
from planted import CAUSES, write_table
from processes import SAMPLES, failure, on_terminal, output, records, run
from windowed import hourly, mine_windows

from parasol_cli import explain
from parasol_cli.pipeline.single_pass import Plan, Run

QUIET, BURST, REQUESTS = (SAMPLES / name for name in ("quiet.log", "burst.log", "requests.jsonl"))
LABELLED = ["apache", "bgl", "hadoop", "hdfs", "linux", "openstack", "proxifier", "spark"]
INJECTED = "storage: replica {} lost quorum and refuses writes"


def shuffled_log(shared_data, name):
    if name == "access":
        lines = gzip.decompress((shared_data / "logs/access.log.gz").read_bytes()).splitlines()
        lines = [line.decode() for line in lines[:4000]]
    else:
        with zstandard.open(shared_data / f"templates/{name}.jsonl.zst", "rt") as file:
            lines = [json.loads(line)["line"] for line in file]
    Random(name).shuffle(lines)
    return lines


def mined(lines, **given):
    Path("side.log").write_text("".join(f"{line}\n" for line in lines))
    return Run(Plan(["side.log"], given), warn=lambda _: None).mine()


def with_injected(lines, count):
    return [INJECTED.format(number) for number in range(count)] + lines[count:]


@pytest.mark.parametrize("name", [*LABELLED, "access"])
def test_real_logs_give_no_false_alarm_and_show_an_injected_message(shared_data, name):
    lines = shuffled_log(shared_data, name)
    halves = lines[::2], lines[1::2]
    assert explain(*map(mined, halves)) == []
    old = mined(halves[0], templates=True)
    assert explain(old, mined(halves[1], templates=True)) == []

    new_lines, text = halves[1][:1000], INJECTED.format("<*>")
    [row] = explain(old, mined(with_injected(new_lines, 30), templates=True))
    assert (row.text, row.new_lower, row.new_upper, row.old_upper) == (text, 30, 30, 0)
    rare = explain(old, mined(with_injected(new_lines, 8), templates=True), only="new", top=3)
    assert text in [row.text for row in rare]


def test_a_new_message_that_differs_from_an_old_one_in_one_word():
    usual = [f"link {n} to the backup site is up again" for n in range(1000)]
    changed = [line.replace(" up ", " down ") for line in usual[:30]] + usual[30:]
    old, new = mined(usual, templates=True), mined(changed, templates=True)
    for only in (None, "new"):
        assert explain(old, new, only=only)[0].text == "link <*> to the backup site is down again"


def test_planted_causes_lead():
    write_table("requests.csv", 200_000)
    rows = records("explain", "requests.csv", "--where", "status>=500")
    assert {tuple(row["items"]) for row in rows[:3]} == set(CAUSES)
    assert len(rows) <= 5


def test_where_reads_a_pipe_and_shows_both_shares():
    options = ["--input-format", "jsonl", "--where", "result=error"]
    assert output("explain", *options, input=REQUESTS.read_bytes()) == (
        b"rise\t18.428571\t0.046511\t0.046512\t0.857142\t0.857143\tplatform=ios, release=4.2\n"
    )


def test_a_rare_side_keeps_its_detail():
    random = Random(0)
    usual = [f"ok {random.randrange(50)} x{random.randrange(50)}\n" for _ in range(5000)]
    text = "".join(usual) + "FAIL disk sda\n" * 12
    [row] = records("explain", "--where", "~FAIL", "-k", "200", input=text.encode())
    assert (row["text"], row["new_lower"], row["new_upper"]) == ("disk sda", 12, 12)
    assert row["old_upper"] == 0


def test_the_time_of_an_outage_is_no_explanation():
    usual, outage = "2026-03-01T00:00:00Z,2026-03-01", "2026-03-02T03:00:00Z,2026-03-02"
    rows = [f"{usual},a,200"] * 300 + [f"{usual},b,200"] * 20 + [f"{outage},b,500"] * 60
    Path("t.csv").write_text("\n".join(["seen,shift,host,status", *rows]))
    done = run("explain", "t.csv", "--where", "status>=500")
    assert done.stdout.endswith(b"\thost=b\n")
    assert b"left out as times: seen, shift;" in done.stderr
    lines = ["Nov 30 23:59:59 app: fine 13\n"] * 300 + ["Dec  1 00:00:01 app: error 28\n"] * 60
    [row, *_] = records("explain", "--where", "~error", input="".join(lines).encode())
    assert row["text"] == "app: 28"


def test_exit_code_and_silence():
    done = run("explain", QUIET, BURST, "--exit-code")
    assert (done.returncode, done.stderr) == (4, b"")
    assert done.stdout.endswith(b"\t<*> sshd Failed password for root from <*>\n")
    assert output("explain", BURST, BURST, "--exit-code") == b""


def test_an_id_is_that_of_patterns():
    Path("new.log").write_text(QUIET.read_text() + "09:59:59 kernel Out of memory\n" * 30)
    [row] = records("explain", QUIET, "new.log")
    listed = {one["id"]: one["text"] for one in records("patterns", "new.log")}
    assert listed[row["id"]] == row["text"] == "<*> kernel Out of memory"
    assert row["ratio"] is None
    assert records("explain", "new.log", QUIET, "--gone")[0]["id"] == row["id"]


@pytest.mark.parametrize("options", [[], ["--lowercase", "--positional"], ["--templates"]])
def test_text_is_read_as_the_checkpoint_was(options):
    for path in (QUIET, BURST):
        output("stream", path, *options, "-o", f"{path.stem}.mp")
    expected = output("explain", "quiet.mp", "burst.mp")
    assert b"root" in expected
    assert output("explain", "quiet.mp", "-", input=BURST.read_bytes()) == expected
    assert output("explain", QUIET, "burst.mp") == expected


def test_checkpoints_that_were_filtered_differently_can_be_compared():
    for name in ("ok", "error"):
        output("stream", REQUESTS, "--where", f"result={name}", "-o", f"{name}.mp")
    assert records("explain", "ok.mp", "error.mp")[0]["text"] == "platform=ios, release=4.2"
    assert records("explain", "ok.mp", "error.mp", "--ignore", "^rel")[0]["text"] == "platform=ios"


def test_a_period_is_compared_with_the_windows_before_it():
    calm = hourly(0, 1, 2, lines=100)
    mine_windows(calm).save("calm.mp")
    mine_windows(calm + hourly(2, lines=40, word="disk full")).save("app.mp")
    assert output("explain", "calm.mp", "--last", "1m", "--exit-code") == b""
    [row] = records("explain", "app.mp", "--last", "1m")
    assert (row["text"], row["old_upper"], row["new_share_lower"]) == ("disk full", 0, 40 / 140)
    assert b"no transactions before the period" in run("explain", "app.mp", "--last", "9h").stderr
    assert records("explain", "calm.mp", "app.log")[0]["text"] == "disk full"


def test_a_basket_is_selected_by_one_of_its_rows():
    options = ["--group-by", "order", "--item", "product", "--where", "product=salsa"]
    first = records("explain", SAMPLES / "orders.csv", *options)[0]
    assert set(first["items"]) <= {"tortillas", "black beans"}


def test_new_says_what_delta_could_hide():
    Path("old").write_text("a\n" * 90 + "b\n" * 3)
    Path("new").write_text("a\n" * 90 + "c\n" * 8 + "d\n" * 2)
    for name in ("old", "new"):
        output("stream", name, "--eps", "5%", "-o", f"{name}.mp")
    done = run("explain", "old.mp", "new.mp", "--new", "--strict", "--format", "spmf")
    assert (done.returncode, done.stdout) == (3, b"c #SUP: 8 #OLD: 3 #RATIO: 2.480000\n")
    assert re.findall(rb"'(\w+)' side .* up to (\d) lines", done.stderr) == [
        (b"new", b"2"),
        (b"old", b"3"),
    ]


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        ("result=lost", "no record meets --where 'result=lost'"),
        ("result!=lost", "every record meets"),
        ("reslt=error", "no record has a field 'reslt'"),
    ],
)
def test_a_side_without_records_is_told(condition, message):
    done = run("explain", REQUESTS, "--where", condition, "--exit-code")
    assert (done.returncode, done.stdout, message in done.stderr.decode()) == (0, b"", True)


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("s.mp", "s.mp is only one side"),
        ("s.mp s.mp s.mp", "two sides, but 3 inputs"),
        ("- -", "cannot be both"),
        ("s.mp --where a=b", "no records left"),
        ("s.log --last 1h", "no windows"),
        ("s.mp s.mp --new --gone", "one at a time"),
        ("s.mp s.mp --alpha 0", "between 0 and 1"),
        ("s.mp s.mp --min-ratio .5", "at least 1"),
        ("s.mp s.mp --ignore (", "no regular expression"),
    ],
)
def test_wrong_usage(arguments, advice):
    mined(["a"]).save("s.mp")
    Path("s.log").write_text("a\n")
    assert advice in failure("explain", *arguments.split(), status=2)


def test_a_terminal_gets_a_table_or_is_told_that_nothing_differs():
    _, shown = on_terminal("explain", REQUESTS, "--where", "result=error", columns=80)
    assert re.search(r"32 +75\.0% +14\.0% +platform=ios, release=4\.2", shown)
    assert "No significant difference" in on_terminal("explain", QUIET, QUIET)[1]


def test_csv_has_the_fields_of_jsonl():
    header, row = output("explain", QUIET, BURST, "--format", "csv").decode().splitlines()
    assert [*header.split(","), "items"] == list(records("explain", QUIET, BURST)[0])
    assert row.startswith("rise,,0,0,360,360,")
