"""Format version 1. It is released, so its keys and their types are frozen here."""

import math
import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, Literal

from ..quantities import as_k, as_share
from .document import Document, new_packer, require
from .positions import Position
from .settings import InputSettings
from .state import State
from .stored_entries import decode_entries, encode_entries
from .summary_data import SummaryData

KEY_COUNT = 9

INPUT: dict[str, Any] = {
    "format": Literal["words", "basket", "table", "jsonl", "logfmt", "combined", "regex"] | None,
    "positional": bool,
    "columns": [str],
    "group_by": [str],
    "item": str | None,
    "regex": str | None,
    "ignore": [str],
    "lowercase": bool,
    "sorted": bool,
    "delimiter": str | None,
    "encoding": str | None,
    "max_line": int,
    "spellings": [str],
}
POSITION: dict[str, Any] = {
    "offset": int,
    "fingerprint": bytes,
    "opening": int,
    "lines": int,
    "line_ends": [tuple[int, bytes]],
    "earlier_ends": [tuple[int, bytes]],
    "archives": [bytes],
}


def encode(
    state: State, input_keys: Mapping[str, Any] = INPUT, position_keys: Mapping[str, Any] = POSITION
) -> Iterator[bytes]:
    """The keys after `format_version`. A later version passes its longer lists of keys."""
    packer = new_packer()
    summary = state.summary
    header = {
        "transactions": summary.n,
        "delta": summary.delta,
        "k": None if summary.k == math.inf else summary.k,
        "eps": str(summary.eps),
        "compressed": summary.compressed,
        "input": {key: getattr(state.settings, key) for key in input_keys},
        "positions": [{key: getattr(one, key) for key in position_keys} for one in state.positions],
    }
    yield b"".join(packer.pack(part) for pair in header.items() for part in pair)
    yield from encode_entries(summary.entries)


def decode(
    document: Document,
    input_keys: Mapping[str, Any] = INPUT,
    position_keys: Mapping[str, Any] = POSITION,
) -> State:
    n, delta = document.read("transactions", int), document.read("delta", int)
    k, eps = document.read("k", int | None), document.read("eps", str)
    require(bool(re.fullmatch(r"[0-9]+(/[0-9]+)?", eps)), "eps is not a fraction")
    k, eps = math.inf if k is None else as_k(k), as_share(Fraction(eps))
    compressed = document.read("compressed", bool)
    settings = InputSettings(**document.read("input", input_keys))
    positions = tuple(Position(**one) for one in document.read("positions", [position_keys]))
    entries = decode_entries(document, n, delta, compressed)
    return State(SummaryData(n, delta, k, eps, compressed, entries), settings, positions)
