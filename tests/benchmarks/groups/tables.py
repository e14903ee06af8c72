"""A table as Parquet and as frames, against its CSV."""

import subprocess
import sys
from pathlib import Path

from comparing import LOG_JOB, REPEATS, at_most, compare, report
from inputs import made, table
from timing import Cost

# Prints the seconds that mining takes, and the megabytes that it adds to the loaded frame.
_MINE_FRAME = """
import re, sys, time
import pandas, parasol_cli, polars, pyarrow.compute

def megabytes(kind):
    return int(re.search(kind + r":\\s*(\\d+)", open("/proc/self/status").read())[1]) * 1024 / 1e6

library, path = sys.argv[1:]
source = path if library == "csv" else sys.modules[library].read_parquet(path)
with open("/proc/self/clear_refs", "w") as peak:
    peak.write("5")
before, started = megabytes("VmRSS"), time.perf_counter()
parasol_cli.mine(source, k="1e5", eps=".015", input_format="table")
print(time.perf_counter() - started, max(1, megabytes("VmHWM") - before))
"""


def parquet(csv: str, copies: int = 1) -> str:
    def write(path: Path) -> None:
        import pyarrow.csv
        import pyarrow.parquet

        rows = pyarrow.concat_tables([pyarrow.csv.read_csv(csv)] * copies)
        pyarrow.parquet.write_table(rows, path)

    return made(f"{Path(csv).stem}-{copies}.parquet", write)


def in_python(*sources: tuple[str, str]) -> list[Cost]:
    """Without imports and without loading the frame. The sources take turns."""

    def once(source: tuple[str, str]) -> Cost:
        printed = subprocess.check_output([sys.executable, "-c", _MINE_FRAME, *source])
        return Cost(*map(float, printed.split()))

    rounds = [list(map(once, sources)) for _ in range(REPEATS)]
    return [sorted(costs)[len(costs) // 2] for costs in zip(*rounds, strict=True)]


def tables() -> None:
    csv, job = table(), f"{LOG_JOB} --input-format table"
    short, long = parquet(csv), parquet(csv, copies=4)
    for work, options in (("Parquet", ""), ("Parquet, 2 columns", "--columns method,status")):
        compare(work, f"{job} {short} {options}", "CSV", f"{job} {csv} {options}", time=1)
    compare("Parquet, 4 times the rows", f"{job} {long}", "Parquet", f"{job} {short}", memory=1.2)
    for library in ("pandas", "polars"):
        frame, text, longer = in_python((library, short), ("csv", csv), (library, long))
        report(f"a frame of {library}", frame, "CSV", text, time=1)
        at_most(f"{library}: memory for 4 times the rows", longer.megabytes / frame.megabytes, 1.2)


GROUPS = [tables]
