"""What one command takes, means or warns of, the others do too."""

import json
from pathlib import Path
from random import Random

import pytest
from processes import PROJECT, SAMPLES, output, records, run

from parasol_cli.cli.app import COMMANDS

CASES = PROJECT / "tests" / "cases"
QUIET, BURST = SAMPLES / "quiet.log", SAMPLES / "burst.log"


def items_of(row):
    return row.get("items") or [*row["antecedent"], row["consequent"]]


def words_of(row):
    """The words of a row of a templates checkpoint, in their places."""
    places = {int(item[1:].split("/")[0]): item.partition(">")[2] for item in items_of(row)}
    return [places.get(place) for place in range(1, 6)]


def says(row, phrase):
    words, typed = words_of(row), phrase.split()
    return any(words[at : at + len(typed)] == typed for at in range(len(words)))


def templates_of_random_lines(name, seed):
    random = Random(seed)
    vocabulary = random.choices(["disk", "full", "up", "ok"], k=7)
    lines = (random.choices(vocabulary, k=random.choice([3, 4])) for _ in range(120))
    output("stream", "--templates", "-o", name, input="\n".join(map(" ".join, lines)).encode())


@pytest.mark.parametrize("command", [["query", "--top", "30"], ["rules", "--max-size", "2"]])
def test_several_files_are_one_stream(command):
    output("stream", QUIET, BURST, "-k", "200", "-o", "both.mp")
    assert run(*command, QUIET, BURST, "-k", "200").stdout == run(*command, "both.mp").stdout != b""


def test_diff_takes_transactions_on_either_side():
    output("stream", QUIET, "-o", "old.mp")
    output("stream", BURST, "-o", "new.mp")
    expected = output("diff", "old.mp", "new.mp", "--top", "5")
    assert expected.count(b"\n") == 5
    for sides in ([QUIET, BURST], ["old.mp", BURST], [QUIET, "new.mp"], [QUIET, "-"]):
        assert output("diff", *sides, "--top", "5", input=BURST.read_bytes()) == expected


@pytest.mark.parametrize(
    "command",
    [
        "query new.mp",
        "query new.mp --all",
        "rules new.mp --max-size 3 --confidence .3",
        "diff old.mp new.mp --no-fold",
    ],
)
def test_a_typed_word_is_that_word_in_any_place(command):
    templates_of_random_lines("old.mp", 1)
    templates_of_random_lines("new.mp", 4)
    every = records(*command.split())
    for phrase in ("disk", "disk full"):
        found = records(*command.split(), "--with", phrase)
        expected = [row for row in every if says(row, phrase)]
        assert expected
        assert sorted(map(json.dumps, found)) == sorted(map(json.dumps, expected))
        listed = run(*command.split(), "--without", phrase, "--format", "jsonl").stdout
        lacking = list(map(json.loads, listed.splitlines()))
        assert lacking
        assert not any(says(row, phrase) for row in lacking)


def test_a_word_is_still_taken_as_query_prints_it():
    output("stream", "--templates", "-o", "s.mp", input=b"a b\nb a\nb a\n")
    assert output("query", "s.mp", "--with", "<1/2>a") == b"1\t1\t<1/2>a\t<2/2>b\n"


def test_each_then_adds_its_rules():
    rules = ("rules", SAMPLES / "baskets.csv", "--sigma", "5%")
    expected = [one for one in records(*rules) if one["consequent"] in ("salsa", "butter")]
    assert {one["consequent"] for one in expected} == {"salsa", "butter"}
    assert records(*rules, "--then", "salsa", "--then", "butter") == expected


def test_label_takes_an_id_as_trend_does():
    output("stream", "--templates", "--window", "1h", SAMPLES / "incident.log", "-o", "s.mp")
    row = records("patterns", "s.mp")[2]
    lines = output("label", "s.mp", SAMPLES / "incident.log", "--id", row["id"])
    assert lines == output("label", "s.mp", SAMPLES / "incident.log", "--only", row["id"])
    in_windows = sum(one["lower"] for one in records("trend", "s.mp", "--id", row["id"]))
    assert lines.count(b"\n") == in_windows == row["lower"]


@pytest.mark.parametrize(
    "command",
    ["stream", "query", "rules", "compress", "peek", "patterns", "explain a.log", "diff a.log"],
)
def test_every_command_gives_advice_on_the_format(command):
    Path("a.log").write_bytes((CASES / "iis.log").read_bytes())
    assert b"pass --input-format w3c" in run(*command.split(), "a.log").stderr


@pytest.mark.parametrize("reading", ["--message msg", "--columns pod"])
@pytest.mark.parametrize(
    "command",
    [
        "patterns s.mp --with",
        "query s.mp --with",
        "query s.mp --without",
        "rules s.mp --then",
        "diff s.mp s.mp --with",
        "support s.mp",
        "trend s.mp",
    ],
)
def test_a_field_that_was_not_kept_is_not_passed_off_as_absent(reading, command):
    Path("a.jsonl").write_text('{"level": "error", "pod": "a", "msg": "disk full"}\n')
    output("stream", "a.jsonl", "--window", "10", *reading.split(), "-o", "s.mp")
    [warning] = run(*command.split(), "level=error").stderr.decode().splitlines()
    assert "'level' was not kept" in warning
    assert warning.endswith(("--columns level", "--columns pod,level"))


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)], ids=str)
def test_the_short_help_fits_a_screen_and_names_every_option(command):
    short, full = (output(*command, flag).decode() for flag in ("-h", "--help"))
    assert len(short.splitlines()) <= 30
    assert max(map(len, short.splitlines())) <= 80
    flags = {line.split()[0].rstrip(",") for line in full.splitlines() if line.startswith("  --")}
    assert not command or {flag for flag in flags if flag not in short} == set()
