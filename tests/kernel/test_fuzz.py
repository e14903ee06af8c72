"""Seeded fuzzing: any input gives a summary or a ParasolError. .ci/sanitize runs it too."""

import bz2
import gzip
import lzma
import os
from pathlib import Path
from random import Random

import pytest
import zstandard
from brute_force import mine
from forging import signed
from processes import SAMPLES
from reading import read

from parasol_cli import ParasolError, Summary
from parasol_cli.answers.changes import Comparison
from parasol_cli.answers.rules import RuleFinder
from parasol_cli.answers.selection import Selection
from parasol_cli.pipeline.single_pass import Plan, Run

ROUNDS = int(os.environ.get("PARASOL_FUZZ_ROUNDS", "250"))
SPLICES = [
    *(b"%c" % byte for byte in b'",;\t|\n\r\0\xff\xc3{}[]\\=@ #'),
    *(b"\xef\xbb\xbf", b"\xff\xfe", b"sep=", b"\\ud800", b"\xcf" + b"\xff" * 8, b"x" * 300),
]
ACCESS_LINE = b'192.0.2.1 - - [1/May/2015:10:05:03 +0000] "GET / HTTP/1.1" 200 5 "-" "curl"\n'
CASES = {
    "words": ("burst.log", {"lowercase": True}),
    "positional": ("burst.log", {"positional": True, "max_line": 200}),
    "regex": ("burst.log", {"regex": r"(?P<a>\w+) (?P<b>\w*)"}),
    "logfmt": ("burst.log", {"format": "logfmt"}),
    "combined": (None, {"format": "combined"}),
    "baskets": ("baskets.csv", {}),
    "table": ("requests.csv", {"format": "table"}),
    "code page": ("requests.csv", {"encoding": "shift_jis"}),
    "groups": ("orders.csv", {"group_by": ("order",), "item": "product"}),
    "jsonl": ("requests.jsonl", {"columns": ("city", "result")}),
}


def mutated(data, random):
    data = bytearray(data)
    for _ in range(random.choice([1, 1, 3, 12])):
        at = random.choice([0, *[random.randint(0, len(data))] * 9])
        splice = random.choice([b"", random.randbytes(1), b"%c" % random.randrange(8), *SPLICES])
        data[at : at + random.choice([0, 1, 1, 1, 20])] = splice
    return bytes(data)


@pytest.mark.parametrize("case", CASES)
def test_readers(case):
    sample, options = CASES[case]
    source = (SAMPLES / sample).read_bytes() if sample else ACCESS_LINE * 9
    random, outcomes = Random(case), set()
    for _ in range(ROUNDS):
        data = source[: random.choice([0, 30, 400])]
        if random.random() < 0.2:
            data = data.decode(errors="ignore").encode("utf-16")
        pack = random.choice(
            [bytes] * 12 + [gzip.compress, bz2.compress, lzma.compress, zstandard.compress]
        )
        data = mutated(pack(data), random) if random.random() < 0.3 else pack(mutated(data, random))
        try:
            summary, _ = read(sample or "a", data, only_new=random.random() < 0.3, **options)
        except ParasolError:
            outcomes.add("refused")
        else:
            assert Summary.from_bytes(summary.to_bytes()) == summary
            outcomes.add("read")
    assert outcomes == {"read", "refused"}


def test_checkpoints_with_a_valid_checksum():
    random, opened = Random(0), 0
    rows = [random.sample("abcdefgh", 4) for _ in range(60)]
    Path("rows").write_text("".join(" ".join(row) + "\n" for row in rows[:3]))
    old = mine(rows, 40, block=9)
    body = Run(Plan(["rows"], only_new=True, old=old), print).mine().to_bytes()[:-15]
    for _ in range(10 * ROUNDS):
        at = random.randrange(len(body))
        nudged = body[:at] + bytes([(body[at] + random.choice([-1, 1])) % 256]) + body[at + 1 :]
        try:
            summary = Summary.from_bytes(signed(random.choice([nudged, mutated(body, random)])))
            small = summary.compress()
            RuleFinder(small, Selection(max_size=2), 0, 0).find()
            list(Comparison(old, summary).changes(Selection(), 0, folds=True).listed)
            engine = random.choice(["block", "tree"])
            resumed = Run(Plan(["rows"], engine=engine, only_new=True, old=summary), print).mine()
            results = [small, resumed, summary.merge(old), mine(rows[:5], resume=summary)]
        except ParasolError:
            continue
        opened += 1
        for result in results:
            assert all(0 < low <= high <= low + result.delta for low, high, _ in result.itemsets())
    assert opened > ROUNDS / 10
