"""`mine`, `explain` and the methods of a summary give what the commands give."""

import csv
import pickle
import warnings
from collections import Counter
from datetime import datetime, timedelta, timezone
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import pytest
from processes import SAMPLES, output, records, run

import parasol_cli as parasol
from parasol_cli import Miner, ParasolError, Summary

LOG, TABLE = SAMPLES / "incident.log", SAMPLES / "requests.csv"


def as_records(rows, fields):
    return [{name: getattr(row, name) for name in fields} for row in rows]


def of_command(*arguments, fields):
    return [{name: row[name] for name in fields} for row in records(*arguments)]


@pytest.mark.parametrize(
    ("path", "options", "flags"),
    [
        (LOG, {"k": 1e2, "eps": 0.015}, "-k 100 --eps .015"),
        (LOG, {"templates": True, "window": "1h", "keep": 2}, "--templates --window 1h --keep 2"),
        (LOG, {"window": timedelta(minutes=30), "where": "~GET"}, "--window 30m --where ~GET"),
        (
            LOG,
            {"window": 500, "ignore": ["^GET", r"\d"]},
            r"--window 500 --ignore ^GET --ignore \d",
        ),
        (TABLE, {"columns": ["platform", "result"]}, "--columns platform,result"),
        (
            TABLE,
            {"input_format": "basket", "eps": Fraction(1, 4)},
            "--input-format basket --eps 25%",
        ),
        (
            SAMPLES / "orders.csv",
            {"group_by": "order", "item": "product", "sorted": True, "lowercase": None},
            "--group-by order --item product --sorted",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_mine_takes_the_flags_of_stream(path, options, flags):
    assert parasol.mine(path, **options).to_bytes() == run("stream", path, *flags.split()).stdout


def test_lines_give_one_summary_however_they_are_handed_over():
    lines = LOG.read_text().splitlines()
    Path("a.log").write_text("\n".join(lines[:900]) + "\n")
    Path("b.log").write_text("\n".join(lines[900:]) + "\n")
    expected = list(parasol.mine(LOG, templates=True).patterns())
    with LOG.open() as text, LOG.open("rb") as binary:
        for source in (str(LOG), ["a.log", Path("b.log")], text, binary, lines, iter(lines)):
            assert list(parasol.mine(source, templates=True).patterns()) == expected


@pytest.mark.filterwarnings("error::UserWarning")
def test_one_table_gives_one_answer_in_every_form():
    pandas, polars = pytest.importorskip("pandas"), pytest.importorskip("polars")
    pytest.importorskip("pyarrow")
    frame = pandas.read_csv(TABLE, dtype=str)
    frame.to_parquet("table.parquet")
    with TABLE.open() as file:
        dicts = list(csv.DictReader(file))
    itemsets = list(parasol.mine(TABLE).itemsets())
    causes = parasol.explain(TABLE, where="result=error")
    assert "platform=ios" in causes[0].text
    for source in ("table.parquet", frame, polars.read_csv(TABLE, infer_schema=False), dicts):
        assert list(parasol.mine(source).itemsets()) == itemsets
        assert parasol.explain(source, where="result=error") == causes


@pytest.mark.parametrize("library", ["pandas", "polars", "pyarrow"])
def test_a_miner_refuses_a_frame(library):
    module = pytest.importorskip(library)
    frame = (module.table if library == "pyarrow" else module.DataFrame)({"a": ["x"], "b": ["y"]})
    miner = Miner()
    with pytest.raises(TypeError, match="mine"):
        miner.add_all(frame)
    assert miner.n == 0


def test_mine_keeps_a_checkpoint_as_cron_does():
    lines = LOG.read_text().splitlines(keepends=True)
    for count in (700, len(lines), len(lines)):
        Path("app.log").write_text("".join(lines[:count]))
        summary = parasol.mine("app.log", state="app.mp", only_new=True, templates=True)
        assert summary.n == count
    assert Summary.load("app.mp") == summary
    assert parasol.mine(lines[:5], resume=summary).n == len(lines) + 5
    assert parasol.mine(lines[:5], resume="app.mp").n == len(lines) + 5


def test_explain_has_the_three_ways_of_the_command():
    summary = parasol.mine(LOG, templates=True, window="1h", output="s.mp")
    quiet, burst = SAMPLES / "quiet.log", SAMPLES / "burst.log"
    fields = ("change", "old_upper", "new_lower", "text")
    for rows, arguments in [
        (parasol.explain(LOG, where="status>=500"), [LOG, "--where", "status>=500"]),
        (parasol.explain(quiet, burst), [quiet, burst]),
        (parasol.explain(quiet, LOG, only="new"), [quiet, LOG, "--new"]),
        (parasol.explain(summary, last="50m"), ["s.mp", "--last", "50m"]),
        (parasol.explain("s.mp", new=True, last="50m"), ["s.mp", "--last", "50m", "--new"]),
    ]:
        assert rows
        assert as_records(rows, fields) == of_command("explain", *arguments, fields=fields)


def test_a_summary_has_periods_trends_and_labels():
    summary = parasol.mine(LOG, templates=True, window="1h", timezone="UTC", output="s.mp")
    fields = ("id", "lower", "upper", "text")
    recent = as_records(summary.period(last="50m").patterns(), fields)
    assert recent == of_command("patterns", "s.mp", "--last", "50m", fields=fields)

    trend = list(summary.trend("timeout", "db"))
    assert [
        f"{row.start:%Y-%m-%dT%H:%M:%SZ}\t{row.n}\t{row.lower}\t{row.upper}" for row in trend
    ] == output("trend", "s.mp", "timeout", "db").decode().splitlines()
    assert summary.period(since=trend[-1].start).n == trend[-1].n
    assert summary.period(until=datetime(2100, 1, 1, tzinfo=timezone.utc)) == summary

    labels = list(summary.label(LOG))
    assert [label.line for label in labels] == LOG.read_text().splitlines()
    counts = {row.id: row.lower for row in summary.patterns() if row.lower}
    assert Counter(label.id for label in labels) == counts
    rarest = min(counts, key=counts.get)
    assert [label.id for label in summary.label(LOG, id=rarest)] == [rarest] * counts[rarest]
    assert sum(row.lower for row in summary.trend(id=rarest)) == counts[rarest]
    assert [one.line for one in summary.label(["so odd"], unmatched=True)] == ["so odd"]
    assert pickle.loads(pickle.dumps((trend, labels))) == (trend, labels)


def test_only_the_patterns_of_events_have_more_than_the_released_five_fields():
    assert {len(row) for row in parasol.mine(LOG, templates=True).patterns()} == {5}
    assert "error" in [row.level for row in parasol.mine(LOG, events=True).patterns()]


def test_a_rule_can_be_read():
    summary = parasol.mine([["tea", "milk", "jam"]] * 3)
    assert "jam, tea → milk" in [rule.text for rule in summary.rules(then=["milk", "jam"])]


def test_a_warning_points_to_the_callers_line():
    with pytest.warns(UserWarning, match="looks like one item per row") as caught:
        summary = parasol.mine(SAMPLES / "orders.csv")
    with pytest.warns(UserWarning, match="no item 'caviar' is stored") as more:
        summary.patterns(with_items=["caviar"])
    assert {one.filename for one in [*caught, *more]} == {__file__}


def test_a_warning_that_is_raised_loses_no_checkpoint():
    with warnings.catch_warnings(), pytest.raises(UserWarning):
        warnings.simplefilter("error")
        parasol.mine(SAMPLES / "orders.csv", output="s.mp")
    assert Summary.load("s.mp").n == 1638


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"tempaltes": True}, TypeError, "did you mean 'templates'"),
        ({"templates": "yes"}, TypeError, "True or False"),
        ({"columns": [object()]}, TypeError, "text or a number"),
        ({"where": SimpleNamespace(dtype="bool")}, TypeError, "a condition as text"),
        ({"window": "soon"}, ValueError, "window: 'soon' is neither"),
        ({"keep": "7d"}, ValueError, "need windows"),
        ({"state": "s.mp", "resume": Summary()}, ValueError, "drop resume"),
        ({"resume": "absent.mp"}, ParasolError, "absent.mp"),
    ],
)
def test_a_bad_option_is_named(options, error, message):
    with pytest.raises(error, match=message):
        parasol.mine(LOG, **options)


def test_strict_fails_where_the_command_would_exit_3():
    with pytest.raises(ParasolError, match="no record meets"):
        parasol.explain(TABLE, where="result=unheard", strict=True)
