"""Reads the itemsets that `support` is asked about, one a line."""

import re
from collections.abc import Iterator

from ..files.chunks import STDIN, peek_now
from ..mining.batches import NOTHING, Batch
from ..state.plain_summary import PlainSummary
from .decoding.encoding import recognise
from .decoding.lines import LineFeeder
from .pace import Pace
from .problems import FileProblems, Problems
from .sources.sources import Meter
from .sources.whole import Opener

_UNESCAPED = {b"t": b"\t", b"n": b"\n", b"r": b"\r", b"\\": b"\\"}


def read_questions(summary: PlainSummary) -> Iterator[list[list[bytes]]]:
    """Yield the itemsets on standard input, as many at a time as have arrived."""
    lines: list[bytes] = []

    def collect(text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        lines[:] = text.split(b"\n")
        return NOTHING, 0

    known = frozenset(summary.entries.names())
    is_words = summary.settings.format == "words"
    pace, max_line = Pace(), summary.settings.max_line
    with Opener(pace, summary.settings, Meter()).source(STDIN) as source:
        problems = FileProblems(Problems(warn=lambda _: None, strict=True), source.name)
        head, chunks = peek_now(source.chunks, 2)
        form = recognise(head, None, has_quoted_lines=False)
        feeder = LineFeeder(source, form, collect, problems, pace, max_line, False)
        for _ in feeder.batches(chunks):
            if questions := [_items(line, known, is_words) for line in lines if line.strip()]:
                yield questions
            lines.clear()


def _items(line: bytes, known: frozenset[bytes], is_words: bool) -> list[bytes]:
    line = line.strip(b"\r")
    if b"\t" in line or _unescaped(_trimmed(line, known), known) in known:
        items = [_trimmed(item, known) for item in line.split(b"\t")]
    elif not is_words and b"," in line:
        items = [item.strip(b' "') for item in line.split(b",")]
    else:
        # In other formats an item can hold spaces, so split only into items that are there.
        items = line.split() if is_words or known.issuperset(line.split()) else [line.strip()]
    return [_unescaped(item, known) for item in items if item]


def _trimmed(item: bytes, known: frozenset[bytes]) -> bytes:
    """A JSON string can have spaces at its ends."""
    return item if _unescaped(item, known) in known else item.strip(b" ")


def _unescaped(item: bytes, known: frozenset[bytes]) -> bytes:
    if b"\\" not in item:
        return item
    plain = re.sub(rb"\\([tnr\\])", lambda match: _UNESCAPED[match[1]], item)
    # C:\temp may have been typed, not copied from parasol's output.
    return item if plain not in known and item in known else plain
