"""Logs whose lines are labelled with their events, and how well a grouping matches the labels.

The logs and the labels are Loghub's (Zhu, He, He, Liu and Lyu, ISSRE 2023).
"""

import json
import random
import re
import string
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

import zstandard
from inputs import SHARED, made

SYSTEMS = ["apache", "bgl", "hdfs", "hadoop", "linux", "openstack", "proxifier", "spark"]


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
    in_label, in_group = Counter(labels), Counter(groups)
    pairs = Counter(zip(labels, groups, strict=True)).items()
    return sum(n for (label, group), n in pairs if n == in_label[label] == in_group[group]) / len(
        labels
    )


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
