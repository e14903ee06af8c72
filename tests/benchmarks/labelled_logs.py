"""Logs whose lines are labelled with their events, and how well a grouping matches the labels.

The logs and the labels of SYSTEMS are Loghub's (Zhu, He, He, Liu and Lyu, ISSRE 2023).
"""

import json
import operator
import random
import re
import string
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import zstandard
from inputs import SHARED, made

import parasol_cli

SYSTEMS = ["apache", "bgl", "hdfs", "hadoop", "linux", "openstack", "proxifier", "spark"]
# Logs whose lines name the statement that printed them, which serves as their label.
NAMED_STATEMENTS = {"mongodb": r'"id":(\d+)', "go-tests": r"\] [A-Z]+ (\S+\.go:\d+) "}


class Scores(NamedTuple):
    accuracy: float
    # Of the groups and the labels that have exactly the same lines.
    f1: float
    # The share of the first half's lines whose id stays when the second half is added.
    ids_kept: float


def records(system: str) -> list[dict[str, str]]:
    with zstandard.open(SHARED / "data" / "templates" / f"{system}.jsonl.zst", "rt") as file:
        return list(map(json.loads, file))


def events(system: str, count: int) -> list[str]:
    """The label of each line of `log(system, part, count)`."""
    labels = [record["event"] for record in records(system)]
    return [labels[line % len(labels)] for line in range(count)]


def log(system: str, part: str, count: int) -> str:
    """A file of each record's `part`. Past its own lines, they come again with fresh values."""

    def write(path: Path) -> None:
        with open(path, "w") as file:
            file.writelines(f"{line}\n" for line in _drawn_out(records(system), part, count))

    return made(f"{system}-{part}-{count}.log", write)


def grouping_accuracy(labels: list[str], groups: list[str]) -> float:
    """The share of lines whose group has exactly the lines of their label."""
    return sum(_exact_groups(labels, groups)) / len(labels)


def labelled(name: str) -> list[tuple[str, str | None]]:
    """Each line of a log with its label, if it has one."""
    if name in SYSTEMS:
        return [(record["line"], record["event"]) for record in records(name)]
    with zstandard.open(SHARED / "data" / "logs" / f"{name}.log.zst", "rt") as file:
        lines = [line.rstrip("\n") for line in file if line.strip()]
    return [
        (line, found and found[1])
        for line in lines
        for found in [re.search(NAMED_STATEMENTS[name], line)]
    ]


def scores(log: list[tuple[str, str | None]]) -> Scores:
    """Those of --events."""
    lines = [line for line, _ in log]
    ids, first_half = _event_ids(lines), _event_ids(lines[: len(lines) // 2])
    pairs = [(label, id_) for (_, label), id_ in zip(log, ids, strict=True) if label]
    labels, groups = map(list, zip(*pairs, strict=True))
    f1 = 2 * len(_exact_groups(labels, groups)) / (len(set(labels)) + len(set(groups)))
    kept = sum(map(operator.eq, first_half, ids)) / len(first_half)
    return Scores(grouping_accuracy(labels, groups), f1, kept)


def _event_ids(lines: list[str]) -> list[str]:
    Path("events.log").write_text("".join(f"{line}\n" for line in lines))
    events = parasol_cli.mine("events.log", events=True).label("events.log")
    return [event.id for event in events for _ in event.line.split("\n")]


def _exact_groups(labels: list[str], groups: list[str]) -> list[int]:
    """The size of each group that has exactly the lines of one label."""
    in_label, in_group = Counter(labels), Counter(groups)
    pairs = Counter(zip(labels, groups, strict=True)).items()
    return [n for (label, group), n in pairs if n == in_label[label] == in_group[group]]


def _drawn_out(some: list[dict[str, str]], part: str, count: int) -> Iterator[str]:
    """Every number is new. So is, every other time, a word that varies within its event."""
    yield from (record[part] for record in some[:count])
    rng = random.Random(0)
    varying = _varying_words(some)
    cut_up = [re.split(r"(\d+|(?<!\S)[a-z]+(?!\S))", record[part]) for record in some]
    for line in range(len(some), count):
        pieces, names = list(cut_up[line % len(some)]), varying[some[line % len(some)]["event"]]
        for place, piece in enumerate(pieces):
            if piece.isdigit():
                pieces[place] = str(rng.getrandbits(4 * len(piece))).zfill(len(piece))[
                    -len(piece) :
                ]
            elif piece in names and rng.random() < 0.5:
                pieces[place] = "".join(rng.choices(string.ascii_lowercase, k=rng.randint(4, 8)))
        yield "".join(pieces)


def _varying_words(some: list[dict[str, str]]) -> dict[str, set[str]]:
    """For each event, the words in a place of its message that holds several different ones."""
    places = defaultdict(set)
    for record in some:
        words = record["message"].split()
        for place, word in enumerate(words):
            places[record["event"], len(words), place].add(word)
    varying = defaultdict(set)
    for (event, _, _), words in places.items():
        if len(words) > 1 and all(word.isalpha() for word in words):
            varying[event] |= words
    return varying
