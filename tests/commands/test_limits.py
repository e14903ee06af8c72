"""Extreme input, and an operating system that says no."""

import os
import resource
from functools import partial
from pathlib import Path

import pytest
import zstandard
from processes import ENDLESS_BLOCK, failure, output

from parasol_cli import Summary


def test_running_out_of_memory_names_k_and_keeps_the_state():
    output("stream", "--state", "s.mp", input=b"a\n")
    before = Path("s.mp").read_bytes()
    message = failure(
        *("stream", "--state", "s.mp", "-k", "inf"),
        input=ENDLESS_BLOCK,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (600 << 20,) * 2),
    )
    assert "out of memory; pass a smaller -k" in message
    assert (Path("s.mp").read_bytes(), os.listdir()) == (before, ["s.mp"])


def test_a_small_job_on_many_cores_fits_an_address_limit():
    Path("log").write_bytes(b"a b c d e f g h\n" * 700_000)
    limit = partial(resource.setrlimit, resource.RLIMIT_AS, (280 << 20,) * 2)
    data = output("stream", "log", "--threads", "4", preexec_fn=limit)
    assert Summary.from_bytes(data).n == 700_000


def test_lines_of_a_million_items():
    lines = (b" ".join(b"%d" % i for i in range(start, start + 10**6)) for start in (0, 500_000))
    summary = Summary.from_bytes(output("stream", input=b"\n".join(lines)))
    sizes = [(upper, len(items)) for _, upper, items in summary.compress().itemsets()]
    assert sizes == [(2, 500_000), (1, 10**6), (1, 10**6)]


def test_5000_lines_that_each_add_an_item():
    words = [b"%d" % item for item in range(5000)]
    data = b"\n".join(b" ".join(words[:size]) for size in range(1, 5001))
    summary = Summary.from_bytes(output("stream", input=data))
    assert (len(summary), summary.bounds(["0"]), summary.bounds(words)) == (
        5000,
        (5000, 5000),
        (1, 1),
    )


@pytest.mark.parametrize("byte", [b"x", b"\0"])
@pytest.mark.parametrize("command", ["stream", "query", "stream --only-new"])
def test_an_archive_of_one_endless_line(byte, command):
    Path("bomb.zst").write_bytes(zstandard.compress(byte * (16 << 20)) * 10_000)
    assert "--max-line" in failure(*command.split(), "bomb.zst")
