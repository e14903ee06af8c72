"""The benchmarks' input files, made on first use in the working folder."""

import csv
import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

SHARED = Path(__file__).resolve().parents[3] / "shared"


def made(name: str, make: str | Callable[[Path], None]) -> str:
    """`make` is a shell command that prints the file, or a function that writes it."""
    if not Path(name).exists():
        unfinished = Path(f"{name}.part")
        if callable(make):
            make(unfinished)
        else:
            subprocess.run(f"{make} > {unfinished}", shell=True, check=True)
        unfinished.rename(name)
    return name


def synthetic(kind: str, lines: int) -> str:
    return made(f"{kind}-{lines}.txt", f"{sys.executable} {SHARED}/make_stream.py {kind} {lines}")


def real(name: str) -> str:
    return made(f"{name}.txt", f"zstd -dc {SHARED}/data/{name}.dat.zst")


def baskets() -> str:
    return made("baskets.csv", f"for i in $(seq 200); do cat {SHARED}/data/groceries.csv; done")


def _records() -> list[dict[str, str]]:
    """Eight fields of each line of the synthetic log."""
    names = {0: "client", 3: "time", 5: "method", 6: "path", 8: "status", 9: "size"}
    names |= {10: "referrer", 11: "agent"}
    with open(synthetic("log", 1_000_000)) as log:
        lines = (line.replace('"', "").split() for line in log)
        return [{name: words[place] for place, name in names.items()} for words in lines]


def table() -> str:
    def write(path: Path) -> None:
        records = _records()
        with open(path, "w", newline="") as file:
            writer = csv.DictWriter(file, list(records[0]))
            writer.writeheader()
            writer.writerows(records)

    return made("table.csv", write)


def json_lines() -> str:
    def write(path: Path) -> None:
        with open(path, "w") as file:
            file.writelines(f"{json.dumps(record)}\n" for record in _records())

    return made("records.jsonl", write)
