"""What `patterns`, `label` and `explain` print for events."""

import os
from pathlib import Path

import pytest
from processes import on_terminal, output, records

from parasol_cli.cli.views.shortening import shortened

TRACE = [
    "2026-03-02 09:00:01,000 ERROR shop.web: could not place the order of a customer who had paid",
    "java.net.SocketTimeoutException: Read timed out after a long wait",
    "\tat shop.Web.place(Web.java:7)",
]
LOG = [
    *(f"2026-03-02 09:00:00,000 INFO shop.web: {'busy ' * count}now" for count in range(1, 31)),
    *TRACE,
]
SCREEN = {**os.environ, "COLUMNS": "80", "LINES": "24"}


def written(name, lines):
    Path(name).write_text("".join(f"{line}\n" for line in lines))
    return name


@pytest.mark.parametrize("more", [[], ["--examples"]])
def test_the_table_fits_a_screen_and_opens_with_the_failure(more):
    table = output(
        "patterns", "--events", written("a.log", LOG), "--format", "table", *more, env=SCREEN
    )
    lines = table.decode().splitlines()
    assert len(lines) < 24
    assert max(map(len, lines)) <= 80
    assert lines[2].split()[1:4] == ["1", "error", "could"]
    assert "SocketTimeoutException" in lines[2]
    assert lines[0].index("event") < 40


def test_every_format_has_the_level():
    def first(name):
        return output("patterns", "--events", written("a.log", LOG), "--format", name).splitlines()

    assert first("tsv")[0].split(b"\t")[4:] == [b"error", b"shop.web"]
    header, row, *_ = first("csv")
    assert header.replace(b'"', b"").endswith(b"text,level,source")
    assert row.replace(b'"', b"").endswith(b"error,shop.web")
    assert b" level=error " in first("spmf")[0]
    row, *_, other = records("patterns", "--events", "a.log")
    assert (row["level"], row["source"], other["level"]) == ("error", "shop.web", None)


@pytest.mark.parametrize("width", [30, 45, 56])
def test_long_messages_that_differ_late_stay_different(width):
    form = "Cannot sync the volume of pod <*> with its node, because {} since the last attempt"
    texts = [
        form.format(cause) for cause in ("quota is spent", "the disk is gone", "the link is down")
    ]
    cut = [shortened(text, texts, width, "", "…") for text in texts]
    assert all(len(text) <= width and text.startswith("Cannot") for text in cut)
    assert ["quota" in cut[0], "disk" in cut[1], "link" in cut[2]] == [True] * 3


def test_text_without_spaces_is_cut_by_its_width():
    assert shortened("長い" * 30, [], 13, "", "…") == "長い長い…長い"


def test_label_prints_every_line_of_an_event_behind_its_id():
    Path("a.mp").write_bytes(output("stream", "--events", written("a.log", LOG)))
    id_ = records("patterns", "a.mp")[0]["id"]
    labelled = output("label", "a.mp", "a.log").decode().splitlines()
    assert [line.split("\t", 1)[1] for line in labelled] == LOG
    assert labelled[-3:] == [f"{id_}\t{line}" for line in TRACE]
    assert output("label", "a.mp", "a.log", "--id", id_).decode().splitlines() == TRACE
    [row] = records("label", "a.mp", "a.log", "--id", id_)
    assert (row["line"], row["level"]) == ("\n".join(TRACE), "error")


def test_where_tells_events_with_the_same_first_line_apart():
    other = [TRACE[0], "java.lang.IllegalStateException: closed", TRACE[2]]
    where = ["--where", "exception~Timeout"]
    Path("a.mp").write_bytes(output("stream", "--events", written("a.log", other + TRACE), *where))
    ids = [line.split(b"\t")[0] for line in output("label", "a.mp", "a.log").splitlines()]
    assert [id_ == b"-" for id_ in ids] == [True] * 3 + [False] * 3


@pytest.mark.parametrize(
    ("form", "before", "after", "listed"),
    [
        ('192.0.2.1 - - [02/Mar/2026:09:00:00 +0000] "GET /a HTTP/1.1" {} 5', 200, 502, "502"),
        ("{}0302 09:00:00.120000       7 sync.go:88] sync has ended", "I", "E", "level=error"),
        ('{{"level":{},"time":1772442000000,"msg":"sync has ended"}}', 30, 50, "level=error"),
    ],
)
def test_explain_without_options_lists_a_change_of_status_or_level(form, before, after, listed):
    old = written("old.log", [form.format(before)] * 200)
    new = "".join(f"{form.format(one)}\n" for one in [before, after] * 100)
    first = records("explain", old, "-", input=new.encode())[0]
    assert (first["change"], first["new_lower"], first["old_upper"]) == ("rise", 100, 0)
    assert listed in first["text"]


def test_a_terminal_is_told_of_events_only_where_they_would_differ():
    def is_suggested(*arguments):
        return "pass --events" in on_terminal("patterns", *arguments)[1]

    assert is_suggested(written("a.log", LOG))
    assert not is_suggested("a.log", "--templates")
    assert not is_suggested(written("plain.log", ["all is well"] * 5))
