"""Only the stamps that fit a file's habit place its lines."""

import json
import re
from datetime import datetime, timedelta
from pathlib import Path
from random import Random

import pytest
from processes import failure, on_terminal, run
from reading import CASES
from timing_lines import times
from windowed import hourly, mine_windows, sizes

from parasol_cli import ParasolError

START = datetime(2024, 3, 20, 22)
LAYOUTS = [
    "%Y-%m-%dT%H:%M:%SZ INFO",
    "%b %d %H:%M:%S web app[7]:",
    "%d-%b-%Y %H:%M:%S.120 INFO [main]",
    "I%m%d %H:%M:%S.123456       1 main.go:12]",
    "7:M %d %b %Y %H:%M:%S.123 *",
    '10.0.0.1 - - [%d/%b/%Y:%H:%M:%S +0000] "GET /"',
    "%m/%d/%Y %I:%M:%S %p",
    "[%s] ALERT:",
    "level=info ts=%s",
]
VALUES = ["%Y-%m-%d %H:%M:%S", "%b %d %H:%M:%S", "%s", "%d-%b-%Y %H:%M:%S", "[%Y-%m-%dT%H:%M:%SZ]"]


def log(layout, count=30, start=START, minutes=7):
    moments = [start + timedelta(minutes=minutes * line) for line in range(count)]
    return "".join(f"{one:{layout}} up\n" for one in moments), [one.isoformat() for one in moments]


def noise(random):
    moment = datetime(2005, 1, 1) + timedelta(seconds=random.randrange(10**9))
    value = random.choice([f"{moment:{random.choice(VALUES)}}", random.randrange(10**9, 10**10)])
    return f"{random.choice(['order ', 'until ', 'id=', 'x y z '])}{value}"


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("seed", range(3))
def test_dates_and_numbers_in_messages_move_no_line_in_any_number_of_runs(layout, seed):
    random = Random(seed)
    text, moments = log(layout, 80)
    lines, right = [], []
    for line, moment in zip(text.splitlines(), moments, strict=True):
        more = [random.choice(["\t", "  ", "see also: a b c "]) for _ in range(random.randrange(3))]
        lines += [f"{one} {noise(random)} {noise(random)}\n" for one in [line, *more]]
        right += [moment] * (1 + len(more))
    options = {"written": "2024-04-01T00:00", "given": {"format": "words"}}
    assert times("".join(lines), **options) == right
    summary = None
    for cut in [*sorted(random.sample(range(1, len(lines)), 5)), len(lines)]:
        summary = mine_windows("".join(lines[:cut]), old=summary, only_new=True, k=9, **options)
    assert sizes(summary) == sizes(mine_windows("".join(lines), k=9, **options))


@pytest.mark.parametrize(
    ("name", "n"), [("id-as-time", 4), ("tomcat-id", 36), ("one-stray-date", 36)]
)
def test_the_logs_that_once_moved(name, n):
    assert sizes(mine_windows([str(CASES / f"times/{name}.log")], "1d")) == {"2026-03-02T00:00": n}


@pytest.mark.parametrize("count", [5, 3000])
def test_a_file_may_change_its_form(count):
    first, before = log(LAYOUTS[0], count, minutes=1)
    second, after = log(LAYOUTS[2], 30, datetime(2024, 5, 1))
    assert times(first + second) == before + after


def test_two_programs_may_take_turns():
    texts = [log(layout, minutes=200) for layout in (LAYOUTS[0], LAYOUTS[5])]
    lines = [text.splitlines(keepends=True) for text, _ in texts]
    mixed = [lines[number % 3 == 0][number] for number in range(30)]
    assert times("".join(mixed), given={"format": "words"}) == texts[0][1]


def test_a_lone_line_in_another_form_counts_only_in_step_with_the_others():
    text, right = log(LAYOUTS[0], 30, minutes=600)
    lines = text.splitlines(keepends=True)
    lines[10] = log(LAYOUTS[2], 30, minutes=600)[0].splitlines(keepends=True)[10]
    lines[20], right[20] = "01-Jan-2031 00:00:00 is the deadline\n", right[19]
    assert times("".join(lines)) == right


def test_a_field_with_a_clock_goes_before_a_day_but_may_lack_it_at_midnight():
    rows = ["2024-03-01,2024-03-01 09:05:07,1"] * 9 + ["2024-03-02,2024-03-02,2"]
    found = times("date,event_time,n\n" + "\n".join(rows), "a.csv", {"format": "table"})
    assert found[-2:] == ["2024-03-01T09:05:07", "2024-03-02T00:00:00"]


def test_a_message_may_start_like_the_end_of_a_stamp():
    starts = ["up"] * 5 + ["PM: suspend", "WEST gate", "2021 files"]
    text = "".join(f"Mar 21 09:05:07 {start}\n" for start in starts)
    assert set(times(text, written="2024-04-01T00:00")) == {"2024-03-21T09:05:07"}


@pytest.mark.parametrize("layout", ["%m/%d/%Y %H:%M:%S", "%d/%m/%Y %H:%M:%S", "%d-%m-%y %H:%M"])
@pytest.mark.parametrize(("count", "minutes"), [(30, 60), (30, 1440), (4000, 1440 // 300)])
def test_the_file_tells_day_from_month(layout, count, minutes):
    text, right = log(layout, count, datetime(2024, 3, 1, 9), minutes)
    if "%y" in layout and minutes == 1440:  # Any of the days could be a year.
        text, right = log(layout, 60, datetime(2024, 3, 1, 9), 600)
    assert times(text) == right


def test_a_table_tells_day_from_month_in_two_columns():
    text = 'Date,Item,Time\n01/03/2024,tea,"9:05 PM"\n13/03/2024,jam,"9:05 AM"\n'
    assert times(text, "a.csv") == ["2024-03-01T21:05:00", "2024-03-13T09:05:00"]


def test_otherwise_both_formats_are_offered_and_work():
    text = "3/1/2024, 2:05:07 PM up\n"
    with pytest.raises(ParasolError) as refusal:
        times(text)
    offered = re.findall(r"--time-format '(.*?)'", str(refusal.value))
    found = [times(text, time_format=one)[0] for one in offered]
    assert found == ["2024-03-01T14:05:07", "2024-01-03T14:05:07"]


def test_a_rotated_log_goes_on_in_the_order_of_the_one_before():
    summary = mine_windows("28/02/2024 23:00:00 up\n", only_new=True)
    Path("app.log").rename("app.log.1")
    Path("app.log").write_text("01/03/2024 09:00:00 up\n")
    summary = mine_windows(["app.log", "app.log.1"], old=summary, only_new=True)
    assert list(sizes(summary)) == ["2024-02-28T23:00", "2024-03-01T09:00"]


def _orders(layout):
    random = Random(0)
    return "".join(
        layout.format(random.randrange(14 * 10**8, 15 * 10**8)) + "\n" for _ in range(30)
    )


@pytest.mark.parametrize(
    ("name", "text", "quote"),
    [
        ("a.log", _orders("order {} accepted"), "order 14"),
        ("a.log", _orders("{} accepted"), "accepted"),
        ("a.log", "order 1410000000 accepted\norder 1410000001 accepted\n", "order 141"),
        ("a.log", _orders("09:00:00.120 INFO at 1709283907 {}"), "09:00:00.120"),
        ("a.log", "09:00:00.120 INFO due 2024-01-01 00:00:00\n" * 5, "09:00:00.120"),
        ("a.log", "server built 2020-01-01 00:00:00\n", "built"),
        ("a.log", "Q1-01-25 14:05:07 up\nQ2-01-25 14:05:07 up\n", "Q1"),
        ("a.log", "[1.5] usb\n" * 30 + "2020-01-01 00:00:00 x\n" + "[1.5] usb\n" * 30, "2020"),
        ("a.log", "call 4155551234\n" * 5, "call"),
        ("a.log", "up\n" * 150 + "due 2024-01-01 00:00:00\n" + "up\n" * 150, "due"),
        ("a.log", "2024-01-01 00:00:00 up\n" + "[12.5] usb\n" * 300, "2024"),
        ("a.jsonl", json.dumps({"time": "noon", "sent_at": 1410000000}), "time=noon"),
        ("a.jsonl", json.dumps({"time": "noon 1410000000"}), "noon 141"),
        ("a.jsonl", json.dumps({"order": 1410000000}), "order"),
        ("a.jsonl", '{"ts":1709283907}\n' * 9 + '{"ts":"soon","id":1410000000}\n', "soon"),
    ],
)
def test_what_is_no_stamp_is_refused_and_quoted(name, text, quote):
    with pytest.raises(ParasolError, match=rf"^{name}: .*{quote}.*--time arrival"):
        times(text, name)


def test_a_file_without_stamps_does_not_hide_behind_another():
    Path("a.log").write_text(hourly(1))
    Path("b.log").write_text("[12.5] usb\n" * 300)
    with pytest.raises(ParasolError, match=r"b\.log: no line has a time stamp"):
        mine_windows(["a.log", "b.log"])


def test_a_bad_time_in_a_later_run_is_a_warning():
    text = '{"ts":1709283907}\n' * 3
    summary = mine_windows(text, name="a.jsonl", only_new=True)
    options = {"name": "a.jsonl", "only_new": True, "warnings": (warnings := [])}
    summary = mine_windows(text + '{"ts":"soon"}\n', old=summary, **options)
    assert (sizes(summary), ["'soon'" in one for one in warnings]) == (
        {"2024-03-01T09:00": 4},
        [True],
    )


def test_a_date_in_a_records_message_is_a_value():
    records = [{"msg": "due 2031-01-01 00:00:00", "start_time": "2024-03-01T09:05:07Z"}] * 2
    text = "".join(json.dumps(one) + "\n" for one in [*records, {"msg": "2020-01-01 00:00:00 up"}])
    assert times(text, "a.jsonl", {"message": "msg"}) == ["2024-03-01T09:05:07"] * 3


@pytest.mark.parametrize("format_", ["words", "jsonl"])
def test_a_time_inside_an_attribute_is_a_value(format_):
    inner = {"ts": {"$date": "2024-01-01T00:00:00Z"}, "timestamp": 1704067200}
    line = json.dumps({"t": {"$date": "2024-03-01T09:05:07Z"}, "attr": inner}) + "\n"
    assert times(line * 3, given={"format": format_}) == ["2024-03-01T09:05:07"] * 3


def test_peek_shows_the_times_and_where_they_are_from():
    Path("a.jsonl").write_text('{"at":"2024-03-01T09:05:07Z","a":1}\n{"a":2}\n')
    done = run("peek", "a.jsonl", "--window", "1h", "--columns", "a")
    assert done.stdout == b"2024-03-01T09:05:07Z\ta=1\n2024-03-01T09:05:07Z\ta=2\n"
    assert b"in the field 'at', in the form of '2024-03-01T09:05:07Z'" in done.stderr
    assert "2024-03-01T09:05:07Z\ta=2" in on_terminal("peek", "a.jsonl")[1]
    assert run("peek", "a.jsonl").stdout.endswith(b"\na=2\n")
    assert "no line has a time stamp" in failure("peek", "--window", "1h", "--all", input=b"a\n")


def test_expired_lines_are_reported_unless_they_are_ordinary_late_ones():
    def warning(*hours):
        with open("a.log", "a") as file:
            file.write(hourly(*hours))
        done = run(
            "stream", "--state", "s.mp", "--only-new", "--window", "1h", "--keep", "2", "a.log"
        )
        assert done.returncode == 0
        return done.stderr.decode()

    assert "2 of the 6 lines that were read have expired: --keep 2h" in warning(7, 8, 9)
    assert warning(1) == warning(1, 2, 3, 9, 10) == ""
    assert "10 of the 10 lines" in warning(1, 2, 3, 4, 5)
