"""`explain` against the commands that read the same input and compare nothing."""

import sys
from pathlib import Path

import inputs
from comparing import checkpoint, compare
from inputs import made, real, synthetic

sys.path.append(str(Path(__file__).parents[2]))
from planted import write_table


def explain_where() -> None:
    planted = made("planted.csv", lambda path: write_table(path, 1_000_000))
    for name, path, condition in (
        ("planted causes", planted, "status>=500"),
        ("jsonl", inputs.json_lines(), "status>=400"),
        ("log", synthetic("log", 1_000_000), '~" 404 '),
    ):
        ours = f"parasol explain {path} --where '{condition}'"
        compare(f"explain --where, {name}", ours, "stream", f"parasol stream {path}", time=2)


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


GROUPS = [explain_where, explain_checkpoints]
