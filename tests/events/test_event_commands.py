"""--events with the other options, as real processes."""

import json
from pathlib import Path

import pytest
from event_logs import EXAMPLES
from processes import PROJECT, SAMPLES, failure, output, records, started
from reading import advice_on, counts, read

from parasol_cli import Summary

FIXTURES = PROJECT / "tests" / "fixtures"
JSON_LOG = "".join(
    json.dumps(
        {"ts": 1772442000 + 1800 * line, "level": level, "pod": pod, "note": "cart is empty"}
    )
    + "\n"
    for line, (level, pod) in enumerate([("WARN", "a"), ("warning", "b"), ("info", "a")])
)


def rows(*arguments):
    found = records("patterns", "--events", *arguments)
    return sorted((row["upper"], row["text"]) for row in found if row["upper"])


def test_a_trace_is_one_event_that_names_its_exception():
    assert rows(EXAMPLES / "stack.log") == [
        (19, "request failed: SocketTimeoutException: Read timed out"),
        (21, "request failed: IllegalStateException: pool closed"),
        (160, "order <*> accepted"),
    ]
    assert rows(EXAMPLES / "inline-stack.log") == [
        (100, "job <*> done"),
        (200, "Error: Ticket missing"),
    ]


def test_a_repeated_message_counts_that_much_more():
    assert [count for count, _ in rows(EXAMPLES / "repeated.log")] == [2, 41, 501]


def test_json_needs_no_option_and_merges_with_any_other_log():
    assert [count for count, _ in rows(EXAMPLES / "app.jsonl")] == [71, 80, 217, 232]
    assert len(rows(EXAMPLES / "app.jsonl", EXAMPLES / "stack.log")) == 7


@pytest.mark.parametrize(
    ("condition", "count"),
    [("level=warning", 2), ("level=WARN", 0), ("pod=a", 2), ("~info", 1), ("source~.", 0)],
)
def test_where_sees_the_fields_of_the_event_and_of_its_line(condition, count):
    assert read("app.jsonl", JSON_LOG, events=True, where=(condition,))[0].n == count


def test_where_sees_a_request_and_the_pairs_in_a_message():
    assert read(EXAMPLES / "access-new.log", events=True, where=("status>=500",))[0].n == 193
    log = 'INFO login user=ann note="two words"\nINFO login user=bob\n'
    assert read("app.log", log, events=True, where=("note=two words",))[0].n == 1


def test_explain_finds_a_cause_among_the_attributes():
    log = SAMPLES / "incident.log"
    first, *_ = records("explain", "--events", log, "--where", "status>=500")
    assert "build=72" in first["items"]


def test_columns_and_message_name_fields_of_the_line():
    summary, warnings = read("app.log", JSON_LOG, events=True, columns=("pod",), message="note")
    assert (summary.bounds(["pod=a", "<1/3>cart"]), warnings) == ((2, 2), [])


def test_a_table_or_a_regex_gives_events_too():
    table, _ = read("app.csv", "severity,message\nERROR,disk 7 is full\n", events=True)
    regex = r"(?P<level>\w+)/(?P<message>.*)"
    assert counts(read("app.log", "err/disk 7 is full\n", events=True, regex=regex)[0]) == counts(
        table
    )
    assert table.bounds(["level=error", "<1/4>disk"]) == (1, 1)


def test_a_log_with_a_fields_line_gets_advice_that_keeps_its_statuses():
    log = "#Fields: cs-method cs-uri-stem sc-status\nGET /cart/7 404\n"
    assert advice_on("app.log", log, "--events") == "--input-format w3c"
    summary, _ = read("app.log", events=True, format="w3c")
    assert summary.bounds(["level=warning", "route=/cart/<*>", "status=404"]) == (1, 1)


def test_item_options_keep_the_level_and_the_source():
    log = "ERROR shop.cart Disk full\nplain line\n"
    summary, _ = read(
        "app.log", log, events=True, ignore=("full|shop",), lowercase=True, normalize=True
    )
    assert summary.bounds(["level=error", "source=", "<1/2>disk", "<2/2><*>"]) == (1, 1)
    assert summary.bounds(["level=", "source=", "<1/2>plain"]) == (1, 1)


@pytest.mark.parametrize(("log", "sizes"), [(JSON_LOG, [2, 1]), (None, [200])])
def test_windows_take_the_time_of_an_events_first_line(log, sizes):
    Path("app.log").write_text(log or (EXAMPLES / "stack.log").read_text())
    output("stream", "app.log", "--events", "--window", "1h", "--state", "app.mp")
    assert [window.summary.n for window in Summary.load("app.mp").windows.kept] == sizes


def test_label_prints_every_line_behind_its_events_id():
    output("stream", EXAMPLES / "stack.log", "--events", "--state", "app.mp")
    labelled = [
        line.split(b"\t", 1)
        for line in output("label", "app.mp", EXAMPLES / "stack.log").splitlines()
    ]
    assert [line for _, line in labelled] == (EXAMPLES / "stack.log").read_bytes().splitlines()
    assert len({id_ for id_, _ in labelled[:11]}) == 1
    assert labelled[11][0] not in (labelled[0][0], b"-")


def test_a_quiet_pipe_gives_up_its_last_event():
    output("stream", EXAMPLES / "stack.log", "--events", "--state", "app.mp")
    with started("label", "app.mp", "--unmatched") as process:
        process.stdin.write(b"2026-03-02 10:00:00 FATAL never seen before\n")
        process.stdin.flush()
        assert process.stdout.readline() == b"2026-03-02 10:00:00 FATAL never seen before\n"


@pytest.mark.parametrize("other", [["--templates"], ["--positional"], ["--input-format", "basket"]])
def test_options_that_do_not_go_with_it(other):
    assert "--events" in failure("peek", EXAMPLES / "stack.log", "--events", *other, status=2)


def test_lines_are_read_as_the_first_events_checkpoint_has_them():
    """If this fails, new checkpoints no longer merge with released ones. Never remake the file."""
    released = Summary.load(FIXTURES / "events-version-3.mp")
    today, _ = read(FIXTURES / "events-version-3.log", events=True)
    assert counts(today) == counts(released)
    assert released.merge(today).n == 2 * released.n > 400
