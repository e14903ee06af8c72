"""The values behind a template's masks."""

import json
from pathlib import Path

import pytest
from processes import SAMPLES, output, records

import parasol_cli
from parasol_cli.answers.values import ValueFinder


@pytest.mark.parametrize(
    ("template", "message", "values"),
    [
        (
            "<*> sshd[<*>]: for <*>",
            "Dec  3 06:55:46 web sshd[24]: for ann",
            ["Dec  3 06:55:46 web", "24", "ann"],
        ),
        ("copied <*> to <*>", "copied /a/to/b\tto  /c", ["/a/to/b", "/c"]),
        ("port: <*> (a.*b)", "port:80 (a.*b)", ["80"]),
        ("<*> bytes (<*>) sent", "5 bytes sent", ["5", ""]),
        ("rhost=<*> user=<*>", "rhost= user=root", ["", "root"]),
        ("GET /orders/<*> 502", "GET /orders/17?full=1 502", ["17"]),
        ("GET /orders/<*>/ 502", "GET /orders/17/?full=1 502", ["17"]),
        ("all is well", "all is well", []),
        ("<*> a " * 40 + "b", "a " * 400, [""] * 40),
    ],
)
def test_each_mask_gets_its_value(template, message, values):
    assert ValueFinder(template, is_request=template.startswith("GET"))(message) == values


def test_the_values_and_the_template_spell_the_line():
    log = SAMPLES / "burst.log"
    Path("known.mp").write_bytes(output("stream", "--templates", log))
    rows = records("label", "known.mp", "-", input=log.read_bytes() + b"Killed\n")
    assert rows.pop() == {
        "id": "-",
        "template": None,
        "values": [],
        "line": "Killed",
        "level": None,
    }
    assert [row["line"] for row in rows] == log.read_text().splitlines()
    assert all(
        row["template"].replace("<*>", "{}").format(*row["values"]) == row["line"] for row in rows
    )
    assert records("label", "known.mp", log, "--id", rows[0]["id"]) == [
        row for row in rows if row["id"] == rows[0]["id"]
    ]


@pytest.mark.parametrize(
    "options",
    [
        {"templates": True, "message": "msg"},
        {"templates": True, "message": "msg", "lowercase": True, "window": "1h"},
        {"events": True},
    ],
)
def test_the_values_are_those_of_the_message_alone(options):
    users = ["Root", "ann", "bob", "cy", "dee", "eve"]
    record = {"time": "2026-03-02T09:00:00Z", "level": "warn", "n": 7}
    lines = [json.dumps(record | {"msg": f'Refused "{user}" from 10.0.0.1'}) for user in users]
    Path("app.jsonl").write_text("\n".join(lines))
    labels = parasol_cli.mine("app.jsonl", **options).label("app.jsonl")
    assert [label.values for label in labels] == [(user, "10.0.0.1") for user in users]
