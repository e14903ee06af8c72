"""What --unusual says of counts that go up."""

import json
from dataclasses import replace
from random import Random

import pytest
from synthetic_hours import adding, at, checkpoint, fired, news, write_log
from windowed import HOUR, START

from parasol_cli import explain, mine

ERROR = "ERROR pool is exhausted"
JOB = "INFO backup copied a shard"
READINGS = [{"events": True}, {"templates": True}, {}]


@pytest.mark.parametrize("options", READINGS, ids=str)
def test_a_new_error_is_one_row_with_its_counts_and_its_start(options):
    summary = checkpoint(40, adding(ERROR, {38: 9, 39: 25}), options=options)
    [row] = explain(summary, unusual=True)
    assert (row.change, row.error, row.began, row.period) == ("new", True, at(38), at(39))
    assert (row.lower, row.upper, row.usual_upper, row.highest_upper) == (25, 25, 0, 0)
    assert row.text.endswith("pool is exhausted")
    assert row.trend[-3:] == (0, 9, 25)
    assert fired(summary) == [38, 39]


def test_a_nightly_job_goes_quiet_even_in_a_window_that_is_still_filling():
    nightly = adding(JOB, dict.fromkeys(range(15, 120, 24), 50))
    assert fired(checkpoint(120, nightly)) == [15, 39]
    with open(write_log(112, adding(JOB, dict.fromkeys(range(15, 100, 24), 50)), 3), "a") as log:
        log.write(f"{at(111.04)} {JOB}\n" * 50)
    assert news(mine("app.log", window="1h", templates=True)) == []


@pytest.mark.parametrize("past", [{20: 300}, {20: 30, 21: 200, 22: 180, 23: 40}])
def test_one_past_incident_does_not_hide_its_return(past):
    [row] = explain(checkpoint(60, adding(ERROR, past | {59: 30})), unusual=True)
    assert (row.change, row.lower, row.highest_upper) == ("rise", 30, max(past.values()))
    assert news(checkpoint(60, adding(ERROR, past | {40: 30, 59: 30}))) == []


def test_an_error_that_starts_slowly_is_not_its_own_precedent():
    ramp = adding(ERROR, dict(enumerate([3, 5, 9, 14, 16, 18, 18, 18], 30)))
    assert fired(checkpoint(38, ramp)) == [32, 33, 34]


def test_a_period_of_several_windows_finds_a_trickle_and_a_burst():
    trickle = checkpoint(60, adding(JOB, dict.fromkeys(range(54, 60), 3)))
    [row] = explain(trickle, unusual=True, last="6h")
    assert (row.lower, row.windows, row.began, news(trickle)) == (18, 6, at(54), [])
    burst = checkpoint(60, adding(JOB, dict.fromkeys(range(60), 10) | {56: 45}))
    [row] = explain(burst, unusual=True, last="6h")
    assert (row.lower, row.windows, row.usual_upper, row.began) == (45, 1, 10, at(56))


def test_a_flood_with_the_usual_shares_is_one_row():
    def flood(hour, counts):
        return {text: count * (8 if hour == 39 else 1) for text, count in counts.items()}

    assert news(checkpoint(40, flood)) == [("flood", "all lines")]
    assert news(checkpoint(40, adding(JOB, {39: 500}))) == [("new", JOB)]


def test_a_usual_number_of_errors_among_few_lines_is_news():
    def night(hour, counts):
        return {JOB: 100, ERROR: 1} if hour % 24 < 6 else {JOB: 1500, ERROR: 30}

    assert news(checkpoint(52, night)) == []
    failing = checkpoint(52, lambda hour, _: night(hour, _) | ({ERROR: 30} if hour == 51 else {}))
    assert news(failing) == [("rise", ERROR)]


def test_errors_come_first_and_a_restart_is_a_few_rows():
    names = ["one", "two", "three", "four", "five", "six", "seven"]
    restart = {f"INFO {' '.join(names[: n + 1])} started": 50 for n in range(7)} | {ERROR: 12}
    summary = checkpoint(40, lambda hour, counts: counts | (restart if hour == 39 else {}))
    rows = [row for row in explain(summary, unusual=True) if row.change == "new"]
    assert (rows[0].text, len(rows), sum(row.more for row in rows)) == (ERROR, 4, 4)
    assert len(news(summary, top=20)) == 8
    assert news(summary, ignore="started", top=1) == [("new", ERROR)]


def test_an_ignored_message_does_not_come_back_as_its_level_or_as_a_flood():
    summary = checkpoint(40, adding(ERROR, {39: 500}), options={"events": True})
    assert (len(news(summary)), news(summary, ignore="exhausted")) == (1, [])


def test_the_threshold_is_the_score():
    summary = checkpoint(40, adding(JOB, {39: 20}))
    [row] = explain(summary, unusual=True)
    assert news(summary, min_score=row.score - 0.1) and not news(summary, min_score=row.score + 0.1)
    assert news(checkpoint(40, adding(JOB, {39: 12})), min_score=0.5) == [("new", JOB)]


def records(hours, size, changed, fields=0, **options):
    random = Random(1)

    def record(hour, number):
        fixed = {
            "path": f"/{random.choice('abcdefgh')}",
            "status": random.choice([200] * 4 + [404]),
        }
        noise = {f"f{field}": random.choice("xyz") for field in range(fields)}
        time = START + hour * HOUR + (number + 1) * HOUR // size - 1
        return json.dumps({"ts": time} | changed(hour, number, fixed | noise)) + "\n"

    with open("app.jsonl", "w") as file:
        file.writelines(record(hour, number) for hour in range(hours) for number in range(size))
    return mine("app.jsonl", window="1h", **options)


def test_a_jumpy_field_needs_more_than_a_steady_one():
    def visited(hour, number, record):
        client = f"busy{hour}" if number < 20 + hour % 7 * 4 else f"c{hour}-{number}"
        return record | {"client": client} | ({"status": 418} if hour == 39 and number > 80 else {})

    assert news(records(40, 100, visited)) == [("new", "status=418")]
    assert fired(records(39, 100, visited)) == []


def test_a_known_status_on_a_known_path_is_news_together():
    def failing(hour, _, record):
        return record | ({"status": 404} if hour == 29 and record["path"] == "/c" else {})

    assert news(records(30, 400, failing)) == [("rise", "path=/c, status=404")]


def test_a_rare_value_is_found_under_delta_unless_the_windows_are_released_ones():
    def failing(hour, number, record):
        return record | ({"status": 500} if hour == 13 and number % 100 == 0 else {})

    summary = records(14, 1000, failing, fields=15, k=300)
    assert summary.windows.kept[-1].summary.delta > 10
    [row] = explain(summary, unusual=True)
    assert (row.change, row.text, row.lower, row.upper) == ("new", "status=500", 10, 10)

    kept = tuple(replace(window, item_counts=None) for window in summary.windows.kept)
    for released, where in ((kept, "in"), (kept[:-1] + summary.windows.kept[-1:], "before")):
        with pytest.warns(UserWarning, match=f"windows {where} the period lack the counts"):
            assert news(replace(summary, windows=replace(summary.windows, kept=released))) == []


@pytest.mark.parametrize(("lines", "words"), [(16, 1), (150, 2)])
def test_a_new_message_is_found_when_delta_could_hide_it_now_or_before(lines, words):
    def failing(hour, number, record):
        return record | {"msg": "pool exhausted" if hour == 13 and number < lines else "served it"}

    columns = ",".join(f"f{field}" for field in range(15))
    summary = records(14, 1000, failing, 15, k=300, templates=True, message="msg", columns=columns)
    assert 75 < summary.windows.kept[0].summary.delta < 150
    [(change, text)] = news(summary)
    assert (change, ("pool" in text) + ("exhausted" in text)) == ("new", words)


def test_a_message_that_the_total_has_dropped_is_still_found():
    def varied(hour, counts):
        word = chr(97 + hour % 26) + chr(97 + hour // 26)
        return counts | {f"{word}a {word}b {word}c": 1, "spoke " * (hour % 9 + 1): 9, ERROR: 0}

    summary = checkpoint(
        60,
        lambda hour, counts: varied(hour, counts) | {ERROR: 12 * (hour == 59)},
        options={"templates": True, "k": 8},
    )
    assert summary.delta > 12
    assert news(summary) == [("new", ERROR)]


def test_windows_of_so_many_transactions():
    lines = ["a b\n"] * 2960 + ["a c\n"] * 40
    [row] = explain(mine(lines, window="100"), unusual=True)
    assert (row.text, row.lower, row.began) == ("a c", 40, "2901")


def test_a_replay_agrees_with_what_each_hour_would_have_said():
    changed = adding(ERROR, {14: 30, 20: 3, 25: 40, 26: 50, 27: 50, 31: 45, 33: 300})
    live = [
        row for hours in range(13, 36) for row in explain(checkpoint(hours, changed), unusual=True)
    ]
    assert len(live) >= 3
    assert explain(checkpoint(35, changed), replay=True) == live
