"""--events against --templates, on logs of several layouts."""

import os
from pathlib import Path

import zstandard
from comparing import compare
from inputs import SHARED, made
from labelled_logs import log

LINES = int(os.environ.get("EVENT_LINES", "1000000"))


def repeated(name: str, count: int) -> str:
    """One of the shared logs, written out as often as it takes to have so many lines."""

    def write(path: Path) -> None:
        with zstandard.open(SHARED / "data" / "logs" / f"{name}.log.zst") as file:
            text = file.read()
        path.write_bytes(text * max(1, count // text.count(b"\n")))

    return made(f"{name}-repeated-{count}.log", write)


def event_cost() -> None:
    logs = {name: log(name, "line", LINES) for name in ("hdfs", "hadoop", "linux", "openstack")}
    logs |= {name: repeated(name, LINES) for name in ("go-tests", "postgres")}
    logs["mongodb"] = repeated("mongodb", LINES // 10)  # Its lines are ten times as long.
    for name, path in logs.items():
        ours, theirs = (
            f"parasol patterns --input-format words --{option} {path}"
            for option in ("events", "templates")
        )
        compare(f"--events, {name}", ours, "--templates", theirs, time=1.5, megabytes=100)


GROUPS = [event_cost]
