"""What --unusual says of messages that stop, and of logs that fall silent."""

import time

import pytest
from synthetic_hours import adding, at, checkpoint, fired, news
from windowed import HOUR

from parasol_cli import explain, mine

BEAT = "INFO watchdog is alive"
SILENCE = [("silence", "all lines")]
# The logs start on a Friday at midnight.
WEEK = 7 * 24


def is_at_work(hour):
    return 8 <= hour % 24 < 18 and hour // 24 % 7 not in (1, 2)


@pytest.mark.parametrize("options", [{"events": True}, {"templates": True}, {}], ids=str)
@pytest.mark.parametrize("beats", [1, 12])
def test_a_stopped_heartbeat_is_one_row_for_a_few_windows(options, beats):
    summary = checkpoint(50, adding(BEAT, dict.fromkeys(range(40), beats)), options=options)
    [row] = explain(summary, unusual=True, since=at(41), until=at(42))
    assert (row.change, row.began, row.upper, row.usual_lower) == ("stopped", at(40), 0, beats)
    assert row.text.endswith("watchdog is alive")
    assert fired(summary) == [40, 41, 42]


def test_a_stop_is_found_in_a_period_as_long_as_the_history():
    summary = checkpoint(40, adding(BEAT, dict.fromkeys(range(22), 12)))
    assert news(summary, last="20h") == [("stopped", BEAT)]


def test_a_window_that_is_still_filling_has_missed_nothing_yet():
    beats = adding(BEAT, dict.fromkeys(range(39), 30))
    assert news(checkpoint(40, beats, minutes=20)) == []
    assert news(checkpoint(41, beats, minutes=20), last="1h") == [("stopped", BEAT)]


def test_one_past_outage_does_not_hide_the_next_but_a_habit_does():
    def beating(*gaps):
        return checkpoint(60, adding(BEAT, {hour: 30 for hour in range(59) if hour not in gaps}))

    assert news(beating(20, 21, 22)) == [("stopped", BEAT)]
    assert news(beating(20, 30, 45)) == []


@pytest.mark.parametrize("off_hours", [0, 0.03])
def test_nights_and_weekends_that_the_history_has_are_no_news(off_hours):
    def office(hour, counts):
        scale = 3 if is_at_work(hour) else off_hours
        return {text: round(count * scale) for text, count in counts.items()}

    summary = checkpoint(2 * WEEK + 12, office, options={"templates": True})
    assert fired(summary, since=at(WEEK)) == []


@pytest.mark.parametrize(
    ("left", "change"), [({}, "silence"), ({"INFO served the catalogue": 2}, "lull")]
)
def test_a_working_hour_is_missed_although_the_nights_are_as_quiet(left, change):
    wednesday_noon = WEEK + 5 * 24 + 12

    def office(hour, counts):
        return left if hour == wednesday_noon or not is_at_work(hour) else counts

    rows = explain(checkpoint(2 * WEEK, office), replay=True, since=at(WEEK))
    assert {row.period for row in rows} == {at(wednesday_noon)}
    assert rows[0].change == change


def test_silence_is_by_the_clock_and_needs_since():
    now = int(time.time())
    summary = checkpoint(30, start=now - now % HOUR - 32 * HOUR)
    assert news(summary, since="1h") == news(summary, since="5h") == SILENCE
    assert news(summary, last="1h") == []
    assert news(checkpoint(30, start=now - now % HOUR - 30 * HOUR), since="1h") == []


def test_an_old_log_is_silent_after_its_end_but_not_in_its_last_hours():
    summary = checkpoint(30)
    [row] = explain(summary, unusual=True, since="1h")
    assert (row.change, row.upper, row.began) == ("silence", 0, "2024-03-02T05:59:59Z")
    assert 40 < row.usual_lower <= row.highest_lower
    assert news(summary, since=at(28)) == []


def test_a_line_from_the_future_does_not_hide_silence():
    summary = mine(["2099-01-01T00:00:00Z INFO hello\n"], resume=checkpoint(30))
    assert news(summary, since="1h") == SILENCE
