"""What a stamp leaves unsaid."""

import os
from datetime import datetime, timedelta
from pathlib import Path
from random import Random

import pytest
import zstandard
from processes import output
from timing_lines import times
from windowed import mine_windows, seconds, sizes

from parasol_cli import Summary
from parasol_cli.readers.times import zones
from parasol_cli.state.settings import InputSettings


def syslog(start, count, hours):
    moments = [start + timedelta(hours=hours * line) for line in range(count)]
    text = "".join(f"{one:%b %d %H:%M:%S} host {'up ' * 100}\n" for one in moments)
    return text, [one.isoformat() for one in moments]


@pytest.mark.parametrize(("count", "hours"), [(5000, 4), (30, 24 * 28), (9, 24 * 100)])
def test_a_copied_log_keeps_its_order_however_long_it_is(count, hours):
    text, right = syslog(datetime(2021, 6, 9), count, hours)
    copied = datetime.fromisoformat(right[-1]) + timedelta(days=150)
    assert times(text, written=copied.isoformat()) == right


def test_so_does_a_pipe():
    start = datetime.now().replace(microsecond=0) - timedelta(days=100)
    text, _ = syslog(start, 4000, 1)
    summary = Summary.from_bytes(output("stream", "--window", "1w", input=text.encode()))
    first, last = summary.windows.kept[0].first, summary.windows.kept[-1].last
    assert abs(last - first - 3999 * 3600) <= 86_400
    assert last < datetime.now().timestamp()


def test_a_live_log_is_of_this_year_after_any_pause():
    lines = ["Mar  1 09:00:00 up\n", "Apr  1 09:00:00 up\n"]
    summary = mine_windows(lines[0], "1d", only_new=True, written="2023-03-01T09:00")
    summary = mine_windows(
        "".join(lines), "1d", old=summary, only_new=True, written="2024-04-01T09:00"
    )
    assert list(sizes(summary)) == ["2023-03-01T00:00", "2024-04-01T00:00"]


def test_a_checkpoint_with_other_lines_is_never_started_over():
    summary = mine_windows("2024-06-01T00:00:00Z other\n", "1d")
    text, _ = syslog(datetime(2024, 11, 1), 90, 24)
    options = {
        "only_new": True,
        "written": "2024-12-01T00:00",
        "k": 9,
        "warnings": (warnings := []),
    }
    for part in (text[: text.index("Nov 20")], text):
        summary = mine_windows(part, "1d", old=summary, **options)
    assert (summary.n, list(sizes(summary))[-1]) == (91, "2025-01-29T00:00")
    assert ["run on past the present" in one for one in warnings] == [True]


def test_a_real_syslog_in_random_pieces_gives_the_windows_of_one_pass(shared_data):
    with zstandard.open(shared_data / "logs/linux.log.zst") as file:
        data = file.read()
    options = ["--only-new", "--templates", "--window", "1w", "--timezone", "Europe/Oslo", "a.log"]
    for cut in [2000, *sorted(Random(2).sample(range(2000, len(data)), 3)), len(data)]:
        Path("a.log").write_bytes(data[:cut])
        os.utime("a.log", (seconds("2026-09-01T00:00"),) * 2)
        output("stream", "--state", "pieces.mp", *options)
    output("stream", "--state", "whole.mp", *options)
    pieces, whole = (Summary.load(name) for name in ("pieces.mp", "whole.mp"))
    assert sizes(pieces) == sizes(whole)
    assert [list(sizes(whole))[at][:10] for at in (0, -1)] == ["2025-06-05", "2026-02-26"]
    for words in (["authentication", "failure"], ["session"]):
        assert output("trend", "pieces.mp", *words) == output("trend", "whole.mp", *words)


@pytest.mark.parametrize(
    ("zone", "name", "hour", "is_doubted"),
    [
        ("Asia/Tokyo", "CET", 11, False),
        ("UTC", "PDT", 19, False),
        ("UTC", "CST", 12, True),
        ("UTC", "PST", 20, True),
        ("Asia/Shanghai", "CST", 4, False),
        ("Asia/Manila", "PST", 4, False),
    ],
)
def test_zone_abbreviations(zone, name, hour, is_doubted, machine_zone):
    machine_zone(zone)
    text = "".join(f"2024-01-15 12:0{minute}:00 {name} up\n" for minute in range(3))
    assert times(text, warnings=(warnings := []))[0] == f"2024-01-15T{hour:02}:00:00"
    assert ["--timezone" in one for one in warnings] == [True] * is_doubted


def test_a_given_zone_settles_an_abbreviation():
    assert times("2024-01-15 12:00:00 CST up\n", timezone="-06:00") == ["2024-01-15T18:00:00"]


@pytest.mark.parametrize(("banner", "hour"), [("", 9), ("#Time Format: Local\n", 8)])
def test_w3c_logs_are_in_utc(banner, hour, machine_zone):
    machine_zone("Europe/Oslo")
    text = f"{banner}#Fields: date time a\n2024-03-02 09:00:00 b\n"
    assert times(text, given={"format": "w3c"}) == [f"2024-03-02T0{hour}:00:00"]


@pytest.mark.parametrize("name", ["Europe/Oslo", ":Asia/Kolkata", "CET-1CEST,M3.5.0,M10.5.0/3", ""])
def test_the_machines_zone_can_be_sent_to_another(name, machine_zone):
    machine_zone(name)
    sent = zones.zone_of(InputSettings(), zones.machine_zone())
    for local in map(seconds, ["2024-01-15T12:00", "2024-07-15T12:00"]):
        assert zones.to_utc(local, sent, 0) == zones.to_utc(local, None, 0)


def test_a_cluster_uses_the_commands_zone_and_accepts_a_banner(monkeypatch):
    distributed = pytest.importorskip("distributed")
    Path("banner.log").write_text("starting\n")
    Path("a.log").write_text("2024-03-02 09:00:00 up\n")
    with distributed.LocalCluster(
        n_workers=1, processes=False, dashboard_address=None, protocol="tcp://", host="127.0.0.1"
    ) as cluster:
        monkeypatch.setenv("TZ", "Asia/Tokyo")  # For the command alone.
        files = ["banner.log", "a.log", "banner.log"]
        stored = output("stream", "--window", "1h", "--cluster", cluster.scheduler_address, *files)
    assert sizes(Summary.from_bytes(stored)) == {"2024-03-02T00:00": 3}
