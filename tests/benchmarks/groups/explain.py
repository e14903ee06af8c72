"""`explain` against the commands that read the same input and compare nothing, and pysubgroup."""

import json
import os
import subprocess
import sys
from pathlib import Path

import inputs
from comparing import at_least, checkpoint, compare
from inputs import SHARED, made, real, synthetic
from with_pysubgroup import log_likelihood_ratio

sys.path.append(str(Path(__file__).parents[2]))
from planted import WIDE_CAUSES, wide_records, write_records, write_table

LINES = 1_000_000


def explain_where() -> None:
    def write_wide_json(path: Path) -> None:
        with open(path, "w") as file:
            file.writelines(f"{json.dumps(record)}\n" for record in wide_records(LINES))

    planted = made("planted.csv", lambda path: write_table(path, LINES))
    for name, path, condition in (
        ("planted causes", planted, "status>=500"),
        ("jsonl", inputs.json_lines(), "status>=400"),
        ("wide jsonl", made("wide-causes.jsonl", write_wide_json), "fail=yes"),
        ("log", synthetic("log", LINES), '~" 404 '),
    ):
        ours, stream = f"parasol explain {path} --where '{condition}'", f"parasol stream {path}"
        compare(f"explain --where, {name}", ours, "stream", stream, time=2.5, megabytes=300)


def explain_planted() -> None:
    """Whether three causes among 30 columns of noise lead the rows, in a million from a pipe."""
    path = made("wide-causes.csv", lambda path: write_records(path, wide_records(LINES)))
    rows = _rows(f"cat {path} | parasol explain --input-format table --where fail=yes")
    found = len({tuple(row["items"]) for row in rows[:3]} & set(WIDE_CAUSES))
    print(f"| planted causes in a pipe | {found} of 3 lead the {len(rows)} rows |")
    at_least("planted causes that lead", found, 3)


def explain_subgroups() -> None:
    """SUBGROUPS_PYTHON names a Python that has pysubgroup, if this one does not."""
    telco = made("telco.csv", f"zstd -dc {SHARED}/data/tables/telco.csv.zst")
    python = os.environ.get("SUBGROUPS_PYTHON", sys.executable)
    theirs = f"{python} {Path(__file__).parents[1]}/with_pysubgroup.py {telco} Churn Yes customerID"
    ours = f"parasol explain {telco} --where Churn=Yes"
    compare("explain --where on telco.csv", ours, "pysubgroup", theirs, time=1 / 5)
    row = _rows(ours)[0]
    matching, others = row["new_lower"], row["old_lower"]
    all_matching = round(matching / row["new_share_lower"])
    n = all_matching + round(others / row["old_share_lower"])
    evidence = log_likelihood_ratio(matching, matching + others, all_matching, n)
    best = float(subprocess.check_output(theirs, shell=True))
    print(f"| log-likelihood ratio of the best row | {evidence:.0f} | pysubgroup | {best:.0f} |")
    at_least("share of pysubgroup's best log-likelihood ratio", evidence / best, 0.95)


def _rows(command: str) -> list[dict]:
    lines = subprocess.check_output(f"{command} --format jsonl", shell=True).splitlines()
    return list(map(json.loads, lines))


def explain_checkpoints() -> None:
    for name, path, lines in (
        ("connect", real("connect"), 33_778),
        ("retail", real("retail"), 44_081),
        ("log", synthetic("log", 1_000_000), 500_000),
    ):
        old, new = (
            checkpoint(f"{end}.mp", f"{end} -n {lines} {path} | parasol stream -k 1e5")
            for end in ("head", "tail")
        )
        queries = f"parasol query {old}; parasol query {new}"
        ours = f"parasol explain {old} {new}"
        compare(f"explain of {name}'s halves", ours, "a full query of both", queries, time=3)


GROUPS = [explain_where, explain_planted, explain_subgroups, explain_checkpoints]
