"""Mines text into windows in this process, for tests with too many cases to start one each."""

import math
import os
from datetime import datetime, timezone
from pathlib import Path

from parasol_cli import Summary
from parasol_cli.api.options.spans import parse_span
from parasol_cli.api.options.windowing import Windowing
from parasol_cli.pipeline.single_pass import Plan, Run
from parasol_cli.quantities import as_utc

HOUR = 3600


def seconds(iso):
    return int(datetime.fromisoformat(iso).replace(tzinfo=timezone.utc).timestamp())


START = seconds("2024-03-01T00:00")


def log_of(timed_rows):
    return "".join(
        f"{as_utc(time)} {b' '.join(sorted(row)).decode()}\n" for time, row in timed_rows
    )


def hourly(*hours, lines=2, word="tick"):
    """A log with some lines in each of these hours after START."""
    times = (START + hour * HOUR + line for hour in hours for line in range(lines))
    return "".join(f"{as_utc(time)} {word}\n" for time in times)


def mine_windows(
    text, window="1h", keep=None, *, old=None, name="app.log", written=None, given=None,
    k=math.inf, eps=None, block=None, only_new=False, warnings=None, **about_time,
):  # fmt: skip
    """`text` is a file's content or a list of paths. `written` is the file's modification time."""
    paths = text if isinstance(text, list) else [name]
    if not isinstance(text, list):
        Path(name).write_text(text, encoding="utf-8")
    if written:
        os.utime(name, (seconds(written),) * 2)
    if not window.isdigit():
        about_time.setdefault("timezone", "UTC")
    options = Windowing(window=parse_span(window), keep=keep and parse_span(keep), **about_time)
    old = Summary() if old is None else Summary.from_bytes(old.to_bytes())
    old, given = options.applied(old, "old", given or {})
    plan = Plan(paths, given, k, eps, block, only_new=only_new, old=old)
    found = []
    run = Run(plan, found.append)
    summary = run.mine()
    run.report_problems()
    if warnings is None:
        assert found == []
    else:
        warnings += found
    return Summary.from_bytes(summary.to_bytes())


def sizes(summary):
    """Each window's n, under its start to the minute."""
    return {as_utc(one.start)[:16]: one.summary.n for one in summary.windows.kept}


def hours(summary):
    return [(one.start - START) // HOUR for one in summary.windows.kept]
