"""How `parasol bench` prints its measurements."""

import json
from collections.abc import Iterable
from typing import Literal

from ...bench.trials import Measurement
from .output import write_lines
from .results import write_table

ReportFormat = Literal["tsv", "json", "jsonl", "table"]

# The table's heading and number format for each field.
_COLUMNS = {
    "tool": ("tool", ""),
    "engine": ("engine", ""),
    "k": ("k", ""),
    "eps": ("eps", "g"),
    "block": ("block", ""),
    "seconds": ("time", ".2f"),
    "per_second": ("lines/s", ""),
    "peak_mb": ("MB", ".0f"),
    "delta": ("Δ", ""),
    "delta_share": ("Δ/n", ".2%"),
    "safe_sigma": ("safe σ", "g"),
    "entries": ("entries", ""),
    "compressed_entries": ("compr.", ""),
    "visited_share": ("visited", ".0%"),
    "status": ("status", ""),
}
# A second table, for the runs of the weeping tree.
_TREE_COLUMNS = {
    "k": ("k", ""),
    "eps": ("eps", "g"),
    "visited_share": ("nodes visited", ".1%"),
    "dis_share": ("spared by DIS", ".1%"),
    "dus_share": ("by DUS", ".1%"),
    "sus_share": ("by SUS", ".1%"),
}
# Left out of a table in which they say nothing.
_USUAL = {"tool": "parasol", "engine": "block", "visited_share": None, "status": "ok"}


def report(rows: Iterable[Measurement], chosen: ReportFormat) -> list[Measurement]:
    """Print the rows, each as soon as it is ready if the format allows, and return them."""
    done: list[Measurement] = []
    for row in rows:
        values = vars(row)
        if chosen == "tsv":
            cells = ["" if value is None else str(value) for value in values.values()]
            lines = [cells] if done else [list(values), cells]
            write_lines("\t".join(line).encode() for line in lines)
        elif chosen == "jsonl":
            write_lines([json.dumps(values).encode()])
        done.append(row)
    if chosen == "json":
        write_lines(json.dumps(list(map(vars, done)), indent=2).encode().splitlines())
    elif chosen == "table":
        _write_table(done, _COLUMNS)
        if trees := [row for row in done if row.visited_share is not None]:
            write_lines([b""])
            _write_table(trees, _TREE_COLUMNS)
    return done


def _write_table(rows: list[Measurement], columns: dict[str, tuple[str, str]]) -> None:
    shown = [
        name
        for name in columns
        if name not in _USUAL or any(getattr(row, name) not in (None, _USUAL[name]) for row in rows)
    ]

    def cell(row: Measurement, name: str) -> str:
        value = getattr(row, name)
        return "" if value is None else format(value, columns[name][1])

    headings = [columns[name][0] for name in shown]
    write_table(headings, ([cell(row, name) for name in shown] for row in rows), text_columns=())
