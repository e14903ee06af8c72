"""A line's own time places it."""

import json
import time
from pathlib import Path

import pytest
from processes import failure, output
from windowed import mine_windows, seconds, sizes

from parasol_cli import ParasolError, Summary

MOMENT = "2024-03-01T09:05"
EPOCH = seconds(MOMENT) + 7


def words_of(summary):
    return {item.decode() for item in summary.entries.names()}


@pytest.mark.parametrize(
    "stamp",
    [
        "2024-03-01T09:05:07Z",
        "2024-03-01t09:05:07z",
        "2024-03-01T09:05:07.123456789Z",
        "2024-03-01T10:35:07+01:30",
        "2024-03-01T04:05:07-0500",
        "2024-03-01T11:05:07+02",
        "2024-03-01 09:05:07,123",
        "2024-03-01\t09:05:07",
        "2024-03-01 10:05:07 +0100",
        "2024-03-01 09:05:07.5 +0000 UTC",
        "2024-03-01 09:05:07 UTC",
        "2024-03-01T09:05",
        "2024-03-01T09:05:60Z",
        "20240301T090507Z",
        "2024/03/01 09:05:07",
        "[01/Mar/2024:01:05:07 -0800]",
        "Mar  1 09:05:07",
        "Mar 01 09:05:07.123",
        "Mar  1 2024 09:05:07",
        "[Fri Mar 01 09:05:07.25 2024]",
        'time="2024-03-01T09:05:07Z"',
        f"{EPOCH}",
        f"{EPOCH}.123",
        f"{EPOCH}123",
        f"[{EPOCH}123456]",
        f"ts={EPOCH}123456789",
    ],
)
@pytest.mark.parametrize("line", ["{} up 12:30 -07", "up {} 12:30 -07"])
def test_the_usual_forms_place_a_line_and_give_no_items(stamp, line):
    summary = mine_windows(line.format(stamp), "1m", written="2024-06-01T00:00")
    assert (sizes(summary), words_of(summary)) == ({MOMENT: 1}, {"up", "12:30", "-07"})


@pytest.mark.parametrize(
    "line",
    [
        "\x1b[32m2024-03-01T09:05:07Z\x1b[0m up",
        "<34>1 2024-03-01T09:05:07Z up",
        f"{EPOCH} GET /2020-01-01T00:00:00Z",
    ],
)
def test_stamps_in_tight_places(line):
    assert sizes(mine_windows(line, "1m", given={"format": "words"})) == {MOMENT: 1}


@pytest.mark.parametrize(
    ("form", "stamp"),
    [
        ("%d.%m.%Y %H:%M:%S", "1.3.2024 09:05:07"),
        ("%y%m%d %H%M%S", "240301 090507"),
        ("%m/%d/%Y %I:%M:%S %p %z", "03/01/2024 12:05:07 PM +0300"),
        ("%A, %e %B %Y %T.%f %Z", "Friday, 1 March 2024 09:05:07.25 GMT"),
        ("[%m.%d %T]", "[03.01 09:05:07]"),
        ("@%s", f"@{EPOCH}"),
    ],
)
def test_a_given_form_overrides(form, stamp):
    line = f"2001-01-01T00:00:00Z {stamp} up"
    summary = mine_windows(line, "1m", time_format=form, written="2024-06-01T00:00")
    assert (sizes(summary), words_of(summary)) == ({MOMENT: 1}, {"2001-01-01T00:00:00Z", "up"})


@pytest.mark.parametrize(
    ("name", "text", "options"),
    [
        ("a.jsonl", json.dumps({"@timestamp": f"{MOMENT}:07Z", "a": "b"}), {}),
        ("a.jsonl", json.dumps({"ts": EPOCH + 0.5, "a": "b"}), {}),
        ("a.jsonl", json.dumps({"Time": EPOCH * 1000, "a": "b"}), {}),
        ("a.jsonl", json.dumps({"at": {"utc": EPOCH}, "a": "b"}), {"time": "at.utc"}),
        ("a.csv", "Date,Time,a\n2024-03-01,09:05:07,b", {"given": {"format": "table"}}),
        ("a.csv", "day,clock,a\n2024-03-01,09:05:07,b", {"time": "day,clock"}),
        ("a.csv", f"time,a,c\n{MOMENT},b,d", {"given": {"columns": ("a",)}}),
        ("a.log", f"t={MOMENT}:07Z a=b", {"given": {"format": "logfmt"}}),
    ],
)
def test_fields_place_a_record_and_give_no_items(name, text, options):
    summary = mine_windows(text, "1m", name=name, **options)
    assert (sizes(summary), words_of(summary)) == ({MOMENT: 1}, {"a=b"})


def test_an_access_log_as_fields():
    line = '192.0.2.1 - - [01/Mar/2024:10:05:07 +0100] "GET / HTTP/1.1" 200 5'
    summary = mine_windows(line, "1m", given={"format": "combined"})
    assert sizes(summary) == {MOMENT: 1}
    assert not [word for word in words_of(summary) if "2024" in word]


def test_a_line_without_a_stamp_goes_with_the_one_before():
    text = (
        "banner\n2024-03-01T09:59:59Z error\n  at id 1234567890\n  since 0001-01-01T00:00:00Z\n"
        "2024-03-01T10:00:00Z\n"
    )
    assert sizes(mine_windows(text)) == {"2024-03-01T09:00": 4, "2024-03-01T10:00": 1}


def test_also_when_that_one_was_read_in_an_earlier_run():
    Path("new.log").write_text("2024-03-01T12:00:00Z up\n")
    Path("old.log").write_text("2024-03-01T09:00:00Z error\n")
    summary = mine_windows(["old.log", "new.log"], only_new=True)
    Path("old.log").write_text("2024-03-01T09:00:00Z error\n  at main\n")
    Path("fresh.log").write_text("banner\n")
    summary = mine_windows(["fresh.log", "old.log", "new.log"], old=summary, only_new=True)
    assert sizes(summary) == {"2024-03-01T09:00": 2, "2024-03-01T12:00": 2}


@pytest.mark.parametrize("options", [{}, {"time_format": "%d.%m.%Y"}])
def test_input_with_no_stamp_at_all_is_refused(options):
    with pytest.raises(ParasolError, match=r"app\.log: no line has a time stamp.*--time arrival"):
        mine_windows("a b\nc 12:30:00\n", **options)


def test_a_long_stretch_without_stamps_gets_a_warning():
    mine_windows(f"{MOMENT} up\n" * 500 + "01.03.2024 up\n" * 10_001, warnings=(warnings := []))
    assert ["--time-format" in warning for warning in warnings] == [True]


def test_arrival_uses_the_clock():
    before = time.time()
    summary = mine_windows("2001-01-01T00:00:00Z a\n", time="arrival")
    assert before - 1 <= summary.windows.kept[0].last <= time.time()


@pytest.mark.parametrize(
    ("days", "written", "expected"),
    [
        (["Dec 31", "Jan  1"], "2025-01-01", ["2024-12-31", "2025-01-01"]),
        (["Dec 31", "Jan  1", "Dec 31"], "2025-12-20", ["2024-12-31", "2025-01-01"]),
        (["Dec 19", "Dec 31", "Jan  1"], "2025-12-20", ["2024-12-19", "2024-12-31", "2025-01-01"]),
        (["Jan  1"], "2024-12-31", ["2025-01-01"]),
        (["Feb 28", "Mar  1"], "2025-03-01", ["2025-02-28", "2025-03-01"]),
        (["Feb 28", "Feb 29", "Mar  1"], "2024-03-01", ["2024-02-28", "2024-02-29", "2024-03-01"]),
        (["Feb 28", "Feb 29", "Mar  1"], "2026-12-20", ["2024-02-28", "2024-02-29", "2024-03-01"]),
        (["Feb 29"], "2025-01-05", ["2024-02-29"]),
        (
            ["Jun  1", "Jun  2", "Nov  9", "Jun  3", "Jun  4"],
            "2025-06-04",
            ["2024-11-09", *(f"2025-06-0{day}" for day in "1234")],
        ),
        (["Jan  5", "Jun  5", "Nov  5"], "2025-11-05", ["2025-01-05", "2025-06-05", "2025-11-05"]),
    ],
)
def test_the_year_of_a_syslog_stamp(days, written, expected):
    text = "".join(f"{day} 12:00:00 host up\n" for day in days)
    summary = mine_windows(text, "1d", written=f"{written}T13:00")
    assert [start[:10] for start in sizes(summary)] == expected


def test_the_hour_that_comes_twice_also_across_runs():
    clock = ["01:30", "02:10", "02:59", "02:58", "02:00", "02:45", "03:00"]
    lines = [f"Oct 27 {shown}:00 host up\n" for shown in clock]
    options = {"timezone": "Europe/Oslo", "written": "2024-10-28T00:00", "only_new": True}
    expected = {
        "2024-10-26T23:00": 1,
        "2024-10-27T00:00": 3,
        "2024-10-27T01:00": 2,
        "2024-10-27T02:00": 1,
    }
    for cut in range(1, len(lines) + 1):
        summary = mine_windows("".join(lines[:cut]), **options)
        assert sizes(mine_windows("".join(lines), old=summary, **options)) == expected


def test_the_hour_that_is_skipped():
    text = "2024-03-31 01:59:59 up\n2024-03-31 03:00:00 up\n"
    summary = mine_windows(text, timezone="Europe/Oslo")
    assert sizes(summary) == {"2024-03-31T00:00": 1, "2024-03-31T01:00": 1}


def test_the_default_zone_is_the_machines_and_windows_are_aligned_to_utc(monkeypatch):
    monkeypatch.setenv("TZ", "IST-5:30")
    stored = output(
        "stream", "--window", "1h", input=b"2024-03-01 14:29:59 a\n2024-03-01 14:30:00 a"
    )
    assert sizes(Summary.from_bytes(stored)) == {"2024-03-01T08:00": 1, "2024-03-01T09:00": 1}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--timezone", "Mars/Olympus"], "no time zone"),
        (["--timezone", "../x"], "no time zone"),
        (["--time-format", "%Q"], "directive"),
        (["--time-format", "%H:%M"], "no month and day"),
        (["--group-by", "a", "--item", "b"], "--time arrival"),
    ],
)
def test_options_about_time_that_make_no_sense(options, cause):
    assert cause in failure("stream", "--window", "1h", *options, status=2)
