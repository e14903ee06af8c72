"""What --weight costs: beside the same rows without it, and as the weights grow."""

import csv
from pathlib import Path
from random import Random

import inputs
from comparing import compare

# Each is drawn at random up to this. A round number would have few bits, which is the easy case.
SMALL, LARGE = 10, 10**9


def _counted(path: str, largest: int) -> str:
    """The lines with counts in front, as from uniq -c."""

    def write(target: Path) -> None:
        random = Random(0)
        with open(path, "rb") as lines, open(target, "wb") as file:
            file.writelines(b"%7d %b" % (random.randint(1, largest), line) for line in lines)

    return inputs.made(f"counted-{largest}-{path}", write)


def _with_column(path: str, largest: int) -> str:
    def write(target: Path) -> None:
        random = Random(0)
        with open(path, newline="") as table, open(target, "w", newline="") as file:
            rows, writer = csv.reader(table), csv.writer(file, lineterminator="\n")
            writer.writerow([*next(rows), "n"])
            writer.writerows([*row, random.randint(1, largest)] for row in rows)

    return inputs.made(f"weighted-{largest}-{path}", write)


def weights() -> None:
    for name, path, weighted, field in (
        ("table", inputs.table(), _with_column, "n"),
        ("log", inputs.synthetic("log", 1_000_000), _counted, "1"),
        ("retail", inputs.real("retail"), _counted, "1"),
        ("connect", inputs.real("connect"), _counted, "1"),
    ):
        small, large = (
            f"parasol stream {weighted(path, most)} --weight {field}" for most in (SMALL, LARGE)
        )
        compare(f"{name}, weights up to 10", small, "no weights", f"parasol stream {path}", time=2)
        compare(f"{name}, weights up to 10^9", large, "up to 10", small, time=2, memory=1.5)


GROUPS = [weights]
