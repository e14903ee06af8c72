import pickle
import subprocess
import sys
from random import Random

import pytest
from brute_force import mine, random_stream
from processes import PATIENCE, PROJECT

from parasol_cli import Itemset, Miner, ParasolError, Summary


def test_a_pickled_miner_carries_on_as_if_nothing_happened():
    random = Random(0)
    for _ in range(20):
        rows = random_stream(random)
        miner = Miner(5, block=7)
        miner.add_all(iter(rows[:10]))
        miner = pickle.loads(pickle.dumps(miner))
        miner.add_all(rows[10:])
        assert pickle.loads(pickle.dumps(miner.summary())) == mine(rows, 5, block=7)


def test_thresholds_are_exact_even_as_floats():
    summary = mine([["a"]] * 29 + [["b"]] * 71)
    assert [one.items for one in summary.itemsets(sigma=0.29)] == [(b"b",)]
    assert len(list(summary.itemsets(min_count=29))) == 2


@pytest.mark.parametrize("transaction", ["a b", ["a", 1]])
def test_a_bad_transaction_is_refused_whole(transaction):
    miner = Miner()
    with pytest.raises(TypeError):
        miner.add_all([["x"], transaction])
    assert miner.summary() == mine([["x"]])


@pytest.mark.parametrize(
    "options", [{"k": 0}, {"k": 1.5}, {"eps": 2}, {"engine": "x"}, {"block": 0.5}]
)
def test_bad_limits_are_refused(options):
    with pytest.raises(ValueError, match=r"must|more than"):
        Miner(**options)


def test_counts_may_be_whole_floats():
    summary = mine([["a"], ["a", "b"]], 1e5, block=1e5, threads=2.0)
    assert summary.compress(1e0) == summary.compress(1)
    with pytest.raises(ValueError, match="max_error must be a whole number"):
        summary.compress(0.05)


def test_counts_may_be_written_as_on_the_command_line():
    assert (Miner(k="1e5").summary().k, Miner(k="inf").summary().k) == (100_000, float("inf"))
    with pytest.raises(ParasolError, match="k: 'many' is not a whole number"):
        Miner(k="many")
    with pytest.raises(TypeError, match="block must be a number"):
        Miner(block=[5])


def test_arguments_of_the_wrong_type_are_named():
    with pytest.raises(TypeError, match=r"Summary\.load"):
        Miner(resume="state.mp")
    with pytest.raises(TypeError, match="str or bytes"):
        mine([["a"]]).bounds([1])


def test_pandas_takes_the_answers():
    pandas = pytest.importorskip("pandas")
    old, new = mine([["a", "b"]] * 90), mine([["a", "b"]] * 50 + [["c", "d"]] * 40)
    patterns = pandas.DataFrame(new.patterns())
    assert list(patterns.columns) == ["id", "lower", "upper", "text", "items"]
    assert patterns[["text", "upper"]].values.tolist() == [["a b", 50], ["c d", 40]]
    rules = pandas.DataFrame(new.rules(then="d"))
    assert rules[["antecedent", "lift_lower"]].values.tolist() == [[(b"c",), 2.25]]
    assert pandas.DataFrame(old.explain(new, only="new")).text.tolist() == ["c d"]


def test_save_and_load(tmp_path):
    summary = mine([["é", b"\xff"]])
    summary.save(tmp_path / "state.mp")
    assert Summary.load(tmp_path / "state.mp").bounds([b"\xc3\xa9", "\udcff"]) == (1, 1)


def python(program):
    command = [sys.executable, "-c", program]
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)


def test_ctrl_c_reaches_a_caller_inside_an_endless_block():
    done = python(
        "import math, signal, threading, parasol_cli\n"
        "miner = parasol_cli.Miner(math.inf)\n"
        "miner.add_all([str(i) for i in range(99) if i != gap] for gap in range(99))\n"
        "threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()\n"
        "try: miner.summary()\n"
        "except KeyboardInterrupt: print('heard')"
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, "heard\n", "")


def test_the_model_imports_nothing_heavy():
    modules = python("import sys; from parasol_cli import *; print(*sys.modules)").stdout.split()
    assert "parasol_cli.miner" in modules
    assert {"typer", "rich", "zstandard"}.isdisjoint(modules)


@pytest.mark.parametrize("command", ["query", "stream"])
def test_piped_commands_import_nothing_heavy(command):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "parasol_cli", command, "-k", "5"],
        input=b"a\n",
        capture_output=True,
        check=True,
    )
    modules = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert "typer" in modules
    assert {"rich", "pydantic", "dask", "distributed", "numpy", "sqlite3"}.isdisjoint(modules)


def released_pickle(name):
    return pickle.loads((PROJECT / f"tests/fixtures/version-1-{name}.pickle").read_bytes())


def test_pickles_of_the_first_release_open_whole():
    assert released_pickle("itemset") == Itemset(1, 2, (b"a",))
    assert released_pickle("summary") == Summary.load(PROJECT / "tests/fixtures/version-1.mp")
    miner = released_pickle("miner")
    miner.add(["b"])
    rows = [["a", "b"], ["a"], ["a", "c"], ["b", b"\xff"], ["b"]]
    assert miner.summary() == mine(rows, 5, "1%", block=3)
