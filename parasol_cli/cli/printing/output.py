"""Writes lines and text to standard output as they come."""

import os
import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

from ...errors import explaining
from ...files.atomic_write import write_all
from ...text import as_text, visible

Row = TypeVar("Row")

_ROWS_AT_ONCE = 500


def write_lines(lines: Iterable[bytes]) -> int:
    if os.isatty(1):
        lines = (b"\t".join(map(_harmless, line.split(b"\t"))) for line in lines)
    count = 0
    for page in pages(iter(lines)):
        _write(b"\n".join(page) + b"\n")
        count += len(page)
    return count


def write_text(text: str) -> None:
    """Text for people, in the terminal's own encoding."""
    _write(text.encode(sys.stdout.encoding if sys.stdout else "utf-8", "backslashreplace"))


def pages(rows: Iterator[Row]) -> Iterator[list[Row]]:
    while page := list(islice(rows, _ROWS_AT_ONCE)):
        yield page


def _harmless(field: bytes) -> bytes:
    return visible(as_text(field)).encode()


def _write(data: bytes) -> None:
    with explaining("standard output", "write to it"):
        write_all(1, [data])
