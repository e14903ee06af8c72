"""Real logs fed to a checkpoint window by window, as cron would, with incidents planted in copies.

The planted lines are synthetic. Each takes the time stamp of a real line of its window.
"""

import gzip
import os
import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timezone
from itertools import pairwise
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import zstandard
from inputs import SHARED
from labelled_logs import records

from parasol_cli import Summary, mine
from parasol_cli.api.options.spans import parse_span

HISTORY = 24
# Incidents are planted in about this many windows of each log.
_TRIALS = 12
_REQUEST = '198.18.9.{n} - - [{stamp} +0000] "GET {path} HTTP/1.1" {status} {n} "-" "curl/8"'


class Log(NamedTuple):
    # A file under shared/data/logs, or one of the labelled systems.
    name: str
    window: str
    # Finds a line's time stamp, which strptime then reads.
    stamp: str
    time_format: str
    # How this log would write a message.
    line: str
    levels: tuple[str, str] = ("INFO", "ERROR")
    # Whether parasol has to be told the time format.
    is_told: bool = False


_ISO = r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d", "%Y-%m-%d %H:%M:%S"
LOGS = [
    Log("access.log.gz", "1h", r"\d\d/\w+/\d+:[\d:]+", "%d/%b/%Y:%H:%M:%S", _REQUEST),
    Log("linux.log.zst", "1d", r"^\w+ +\d+ [\d:]+", "%b %d %H:%M:%S",
        "{stamp} combo vaultd[{n}]: {level}{text}", ("", "error: ")),
    Log("hdfs.log", "30m", r"^\d{6} \d{6}", "%y%m%d %H%M%S", "{stamp} {n} {level} dfs.V: {text}",
        is_told=True),
    Log("bgl.log", "4d", r"(?<= )\d{10}( \S+){4}", "%s", "- {stamp} RAS APP {level} {text}"),
    Log("hadoop", "5s", *_ISO, "{stamp},000 {level} [main] org.apache.hadoop.Vault: {text}"),
]  # fmt: skip
# No rule or threshold was chosen with these in view.
HELD_OUT = [
    Log("apache", "1h", r"\w+ \w+ \d+ [\d:]+ \d{4}", "%a %b %d %H:%M:%S %Y",
        "[{stamp}] [{level}] {text}", ("notice", "error")),
    Log("openstack", "15s", *_ISO, "nova-api.log.1 {stamp}.000 {n} {level} nova.vault [-] {text}"),
    Log("mongodb.log.zst", "5s", r"\d{4}-\d\d-\d\dT[\d:]{8}\.\d+-04:00", "%Y-%m-%dT%H:%M:%S.%f%z",
        '{{"t":{{"$date":"{stamp}"}},"s":"{level}","c":"VAULT","ctx":"conn{n}","msg":"{text}"}}',
        ("I", "E")),
    Log("postgres-operator.log.zst", "10s", r'(?<="ts":)\d{10}', "%s",
        '{{"level":"{level}","ts":{stamp}.5,"logger":"vault","msg":"{text}"}}', ("info", "error")),
]  # fmt: skip

# For each incident: whether it is an error, its message, its path in an access log, and its status.
_PLANTED = {
    "new error": (True, "cannot unseal the keyring: quorum lost", "/keyring", 503),
    "surge": (False, "retrying the ledger upload after a pause", "/ledger", 200),
    "heartbeat": (False, "watchdog reports all shards healthy", "/watchdog", 200),
    "route": (True, "", "/favicon.ico", 500),
}
_SIGNS = {"new error": "keyring", "surge": "ledger", "heartbeat": "watchdog", "route": "500"}


class Trial(NamedTuple):
    # "ordinary", "silence", or a key of _PLANTED.
    incident: str
    summary: Summary
    since: int
    until: int

    def is_found_in(self, rows: list[Any]) -> bool:
        if self.incident == "ordinary":
            return bool(rows)
        if self.incident == "silence":
            return any(row.change == "silence" for row in rows)
        return any(
            _SIGNS[self.incident] in row.text
            and (row.change == "stopped") == (self.incident == "heartbeat")
            for row in rows
        )


def trials(log: Log, options: dict[str, Any]) -> Iterator[Trial]:
    """An incident has 20 lines, or a fifth as many as its window if that is more."""
    size, random = parse_span(log.window).amount, Random(0)
    windows = _by_window(log, size)
    starts = range(min(windows), max(windows) + 1, size)
    filled = [start for start in starts[HISTORY:] if start in windows]
    chosen = filled[:: max(1, len(filled) // _TRIALS)]

    def added(old: Summary | None, lines: list[str]) -> Summary:
        first = {} if old else {**options, "window": log.window, "keep": "168", "timezone": "UTC"}
        first |= {"time_format": log.time_format} if log.is_told else {}
        Path("replayed.log").write_text("".join(lines))
        os.utime("replayed.log", (start + size, start + size))
        return mine("replayed.log", **({"resume": old} if old else first))

    def planted(incident: str, count: int, lines: list[str]) -> list[str]:
        """Each new line goes just before the line whose stamp it takes."""
        is_error, text, path, status = _PLANTED[incident]
        values = {"level": log.levels[is_error], "text": text, "path": path, "status": status}
        stamps = [
            (at, one[0]) for at, line in enumerate(lines) if (one := re.search(log.stamp, line))
        ]
        lines = list(lines)
        for at, stamp in sorted(random.choices(stamps, k=count), reverse=True):
            lines.insert(at, log.line.format(stamp=stamp, n=random.randrange(250), **values) + "\n")
        return lines

    # The second checkpoint also has a heartbeat, and a rare message now and then.
    plain = extended = None
    for start in starts:
        real = windows.get(start, [])
        beating = planted("heartbeat", 20, real) if real else []
        if start in chosen:
            count, period = max(20, len(real) // 5), (start, start + size)
            # A log that has paused for a window twice before may well do so again.
            if sum(b - a > size for a, b in pairwise(sorted(windows)) if b <= start) < 2:
                yield Trial("silence", plain, *period)
            yield Trial("heartbeat", added(extended, real), *period)
            yield Trial("surge", added(extended, planted("surge", count, beating)), *period)
            for incident in ["new error", "route"] if log.line == _REQUEST else ["new error"]:
                yield Trial(incident, added(plain, planted(incident, count, real)), *period)
        if real:
            rare = random.choice([0, 0, 0, 0, 1, 2])
            plain, extended = added(plain, real), added(extended, planted("surge", rare, beating))
        if start >= starts[HISTORY]:
            yield Trial("ordinary", plain, start, start + size)


def _by_window(log: Log, size: int) -> dict[int, list[str]]:
    windows, time = defaultdict(list), 0
    for line in _lines(log.name):
        if found := re.search(log.stamp, line):
            time = _seconds(found[0], log.time_format)
        windows[time - time % size].append(line)
    return windows


def _seconds(stamp: str, time_format: str) -> int:
    if time_format == "%s":
        return int(stamp.split()[0])
    moment = datetime.strptime(stamp, time_format)
    if "%y" not in time_format.lower():  # The one log without years runs from June to February.
        moment = moment.replace(year=2005 if moment.month >= 6 else 2006)
    return int(moment.replace(tzinfo=moment.tzinfo or timezone.utc).timestamp())


def _lines(name: str) -> list[str]:
    if ".log" not in name:
        return [f"{record['line']}\n" for record in records(name)]
    opener = {"gz": gzip.open, "zst": zstandard.open, "log": open}[name.rpartition(".")[2]]
    with opener(SHARED / "data" / "logs" / name, "rt", errors="replace") as file:
        return list(file)
