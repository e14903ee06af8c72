"""Compressed input, against zcat alone."""

from comparing import LOG_JOB, compare
from inputs import made, synthetic

# Three processes share the cores, so this ratio is noisy, and has to hold every time.
SEPARATE_RUNS = 3


def pipes() -> None:
    packed = made("log.gz", f"gzip -c {synthetic('log', 1_000_000)}")
    zcat = f"zcat {packed}"
    for run in range(1, SEPARATE_RUNS + 1):
        compare(f"log behind zcat, run {run}", f"{zcat} | {LOG_JOB}", "zcat alone", zcat, time=1.3)
    compare("log.gz named as a file", f"{LOG_JOB} {packed}", "zcat alone", zcat, time=1)


GROUPS = [pipes]
