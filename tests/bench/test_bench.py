import json
import os
import signal
import time
from fractions import Fraction
from pathlib import Path

import pytest
from brute_force import mine
from processes import (
    ENDLESS_BLOCK,
    PATIENCE,
    SAMPLES,
    failure,
    output,
    records,
    run,
    started,
    wait_until,
)

from parasol_cli.bench.generators import generate
from parasol_cli.bench.trials import agrees


def test_each_setting_reports_what_stream_would_give():
    data = (SAMPLES / "quiet.log").read_bytes()
    rows = records(
        "bench", "-k", "5,20", "--engine", "block,tree", "--block", "100,1e3", input=data
    )
    assert [(row["k"], row["engine"], row["block"]) for row in rows] == [
        (k, *setting) for k in (5, 20) for setting in (("block", 100), ("tree", 1), ("block", 1000))
    ]
    for row in rows:
        summary = mine(map(bytes.split, data.splitlines()), row["k"], block=row["block"])
        assert (row["delta"], row["entries"]) == (summary.delta, len(summary))
        assert row["compressed_entries"] == len(summary.compress())
        assert (row["visited_share"] is not None) == (row["engine"] == "tree")
        assert min(row["seconds"], row["peak_mb"], row["per_second"]) > 0


def test_the_trees_nodes_are_visited_or_spared_by_one_of_three_skips():
    command = ["bench", SAMPLES / "paper-tree.txt", "-k", "inf", "--block", "1"]
    [row] = records(*command)
    # The four transactions meet 0, 1, 3 and 7 nodes.
    shares = [row[f"{name}_share"] for name in ("visited", "dis", "dus", "sus")]
    assert shares == [round(nodes / 11, 4) for nodes in (7, 1, 0, 3)]
    last_line = output(*command, "--format", "table").splitlines()[-1]
    assert last_line.split() == [b"inf", b"0", b"63.6%", b"9.1%", b"0.0%", b"27.3%"]


def test_report_formats():
    command = ["bench", SAMPLES / "baskets.csv", "-k", "inf", "--format"]
    names, values = (line.split(b"\t") for line in output(*command, "tsv").splitlines())
    assert values[names.index(b"transactions")] == b"400"
    assert json.loads(output(*command, "json"))[0]["transactions"] == 400
    assert "safe σ" in output(*command, "table").decode()


@pytest.mark.parametrize(
    ("cap", "status"), [("--timeout=1ms", "timed out"), ("--memory=200M", "out of memory")]
)
def test_a_run_past_its_cap_is_a_row_not_a_failure(cap, status):
    [row] = records("bench", "-k", "inf", cap, input=ENDLESS_BLOCK)
    assert row["status"] == status


def test_bad_input_is_named():
    assert "standard input: the gzip data" in failure("bench", input=b"\x1f\x8b\x08")


def test_a_warning_names_standard_input():
    done = run("bench", "-k", "5", input=b"a,b\nc,d\n")
    assert b"warning: standard input: looks like CSV" in done.stderr


def test_termination_leaves_no_trial_and_no_copy_behind(monkeypatch):
    Path("temporary").mkdir()
    monkeypatch.setenv("TMPDIR", os.path.abspath("temporary"))
    with started("bench", "-k", "inf", start_new_session=True) as process:
        process.stdin.write(ENDLESS_BLOCK)
        process.stdin.close()
        wait_until(lambda: any(Path("temporary").glob("*/*")))
        time.sleep(0.5)
        process.terminate()
        assert (process.wait(PATIENCE), process.stderr.read()) == (-signal.SIGTERM, b"")
    assert os.listdir("temporary") == []
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)


def test_peers_agree():
    pytest.importorskip("fim")
    pytest.importorskip("mlxtend")
    rows = records("bench", SAMPLES / "baskets.csv", "-k", "80", "--block", "50", "--peers")
    assert [(row["tool"], row["status"]) for row in rows] == [
        ("parasol", "ok"),
        ("pyfim", "agrees"),
        ("mlxtend", "agrees"),
    ]


def test_the_agreement_check_can_fail():
    summary = mine([["a"], ["a"], ["b"]])
    assert agrees(summary, [([b"a"], 2), ([b"b"], 1)])
    assert not agrees(summary, [([b"a"], 3), ([b"b"], 1)])
    assert not agrees(summary, [([b"a"], 2)])


@pytest.mark.parametrize("name", ["quest", "long", "burst"])
def test_generators_are_seeded(name):
    lines = output("bench", "--generate", name, "--transactions", "50", "--seed", "7").decode()
    assert lines.splitlines() == list(generate(name, 50, seed=7)) != list(generate(name, 50))
    assert lines.count("\n") == 50


def test_the_error_passes_eps_in_a_burst_and_recovers():
    pytest.importorskip("matplotlib")
    from parasol_cli.bench.plots import burst_series

    shares = [share for _, _, share in burst_series(Fraction(15, 1000))]
    assert max(shares[:10]) <= 0.015 < max(shares)
    assert shares[-1] <= 0.015


def test_plot():
    pytest.importorskip("matplotlib")
    output("bench", SAMPLES / "quiet.log", "-k", "10,100", "--plot", "figures.png")
    assert Path("figures.png").read_bytes().startswith(b"\x89PNG")
