"""The benchmarks' input files, made on first use in the working folder."""

import csv
import json
import re
import subprocess
import sys
from collections.abc import Callable, Iterator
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


def _records() -> Iterator[dict[str, str]]:
    """The nine fields of each line of the synthetic log."""
    fields = re.compile(
        r'(?P<client>\S+) - - \[(?P<time>.*?)\] "(?P<method>\S+) (?P<path>\S+) (?P<protocol>\S+)" '
        r'(?P<status>\S+) (?P<bytes>\S+) "(?P<referrer>.*?)" "(?P<agent>.*?)"?$'
    )
    with open(synthetic("log", 1_000_000)) as log:
        for line in log:
            match = fields.match(line)
            assert match, line
            yield match.groupdict()


def table() -> str:
    def write(path: Path) -> None:
        with open(path, "w", newline="") as file:
            writer = csv.DictWriter(file, list(next(_records())), lineterminator="\n")
            writer.writeheader()
            writer.writerows(_records())

    return made("log.csv", write)


def json_lines() -> str:
    return _with_lines("log.jsonl", json.dumps)


def logfmt() -> str:
    def quoted(value: str) -> str:
        return json.dumps(value) if re.search(r'[ ="\\]', value) else value

    def line_of(record: dict[str, str]) -> str:
        return " ".join(f"{name}={quoted(value)}" for name, value in record.items())

    return _with_lines("log.logfmt", line_of)


def _with_lines(name: str, line_of: Callable[[dict[str, str]], str]) -> str:
    def write(path: Path) -> None:
        with open(path, "w") as file:
            file.writelines(f"{line_of(record)}\n" for record in _records())

    return made(name, write)
