"""However a log is divided, among batches, runs, files or workers, its events count the same."""

import math
import os
from collections import Counter
from pathlib import Path
from random import Random

import pytest
from event_logs import all_examples, events_in, examples, mixed_log
from processes import output, records
from reading import counts, read

from parasol_cli.kernel import _native
from parasol_cli.pipeline.single_pass import Plan, Run
from parasol_cli.readers.sources.ranges import split_file
from parasol_cli.state.settings import InputSettings

ROUNDS = int(os.environ.get("PARASOL_FUZZ_ROUNDS", "250"))
LOG = Path("app.log")


def shuffled_log(random, count):
    """Runs of lines from anywhere in the examples, so that events break off and run together."""
    lines = "".join(all_examples()).splitlines(keepends=True)
    several = "".join(log for log, _ in examples("several_lines.txt")).splitlines(keepends=True)
    pools = [
        random.choice([lines, several, several, ["plain output\n"] * 60]) for _ in range(count)
    ]
    runs = (pool[random.randrange(len(pool)) :][: random.choice([1, 2, 5, 30])] for pool in pools)
    return "".join(map("".join, runs)).encode()


def come_to_rest(path):
    os.utime(path, (0, 0))


def in_runs(text, cuts, **options):
    """Counts a log that grows to each of these sizes in turn."""
    summary = None
    for cut in [*cuts, len(text)]:
        summary, _ = read(LOG, text[:cut], old=summary, only_new=True, events=True, **options)
    come_to_rest(LOG)
    return read(LOG, old=summary, only_new=True)[0]


@pytest.mark.parametrize("make", [mixed_log, shuffled_log])
def test_fuzz_cuts_between_runs_change_nothing(make):
    for seed in range(ROUNDS // 25):
        random = Random(seed)
        text = make(random, 40)
        cuts = sorted(random.sample(range(len(text)), 12))
        assert counts(in_runs(text, cuts)) == counts(read("whole.log", text, events=True)[0]), seed


def test_fuzz_an_event_is_the_same_from_a_restart_and_once_it_is_settled():
    recipe = _native.Recipe()
    recipe.templates = recipe.events = True
    for seed in range(ROUNDS // 10):
        text = shuffled_log(Random(seed), 30)
        whole = events_in(text)
        ends = [at + 1 for at, byte in enumerate(text) if byte == ord("\n")]
        block = _native.Block.unbounded()
        for start, end in zip([0, *ends], ends, strict=False):
            _native.add_events(recipe, block, text, start, end)
        assert len(block) == len(whole), seed
        for end in Random(seed).sample(ends, 10):
            if not _native.last_event(text[:end], b"")[1]:
                so_far = events_in(text[:end])
                assert so_far == whole[: len(so_far)], (seed, end)


@pytest.mark.parametrize(
    "options", [{"where": ("~Cart.java",)}, {"encoding": "utf-16"}, {"max_line": 400}]
)
def test_cuts_with_other_options(options):
    log = "".join(log for log, _ in examples("several_lines.txt")).replace("shop.py", "a\rb.py")
    text = log.encode(options.get("encoding", "utf-8"))
    cuts = sorted(Random(0).sample(range(0, len(text), 2), 25))
    whole, _ = read("whole.log", text, events=True, **options)
    assert counts(in_runs(text, cuts, **options)) == counts(whole)
    assert whole.n > 3


def test_only_an_event_that_can_change_waits_for_the_next_run():
    def counted(text):
        return read(LOG, text, only_new=True, events=True)[0].n

    assert counted("ERROR failed\nINFO done\n") == 2
    assert counted("ERROR failed\njava.io.IOException\n\tat a.B.c(B.java:1)\n") == 1
    assert counted("INFO done\nERROR failed\n") == 1
    come_to_rest(LOG)
    assert counted(None) == 2


@pytest.mark.parametrize("case", [0, 5, 12])
def test_an_event_that_rotation_divides_counts_once(case):
    log, expected = examples("several_lines.txt")[case]
    lines = log.splitlines(keepends=True)
    # Below the Python example's last frame, nothing shows that the lines are a trace's.
    for cut in range(1, len(lines) - 3 * (case == 5)):
        Path("app.log.1").write_text("".join(lines[:cut]))
        LOG.write_text("".join(lines[cut:]))
        come_to_rest(LOG)
        summary, _ = read([LOG, "app.log.1"], only_new=True, events=True)
        assert summary.n == len(expected), cut


@pytest.mark.parametrize("make", [mixed_log, shuffled_log])
def test_the_parts_of_a_cluster_add_up(make):
    whole, _ = read(LOG, make(Random(3), 150), events=True)
    parts = split_file(str(LOG), InputSettings(events=True), range_size=400)
    merged, *others = (
        Run(Plan([part.path], {"events": True}, math.inf, span=part.span), pytest.fail).mine()
        for part in parts
    )
    for other in others:
        merged = merged.merge(other)
    assert len(parts) > 10
    assert counts(merged) == counts(whole)


@pytest.mark.parametrize("k", ["25", "80", "inf"])
def test_bounds_hold_against_label_with_pruning_merging_and_cuts(k):
    random = Random(k)
    # Repeats are left out, so that each event is one of label's records.
    pool = [log for log in all_examples() if "repeated" not in log]
    weights = [1 / rank for rank in range(1, len(pool) + 1)]
    random.shuffle(pool)
    for host in ("a", "b"):
        text, log = "".join(random.choices(pool, weights, k=600)).encode(), Path(f"{host}.log")
        stream = ("stream", log, "--events", "--only-new", "--state", f"{host}.mp", "-k", k)
        for cut in [*sorted(random.sample(range(len(text)), 2)), len(text)]:
            log.write_bytes(text[:cut])
            if cut == len(text):
                come_to_rest(log)
            output(*stream, "--block", "100")
    Path("all.mp").write_bytes(output("merge", "a.mp", "b.mp"))
    true = Counter(one["id"] for one in records("label", "all.mp", "a.log", "b.log"))
    rows = [
        row
        for row in records("patterns", "all.mp", "--top", "1000")
        if row["id"] not in (None, "-")
    ]
    assert len(rows) > 3
    for row in rows:
        assert row["lower"] <= true[row["id"]] <= row["upper"], row
    assert any(row["lower"] < row["upper"] for row in rows) == (k != "inf")
