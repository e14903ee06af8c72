"""The keys `items` and `entries`, which are the same in every format version and every window."""

from collections.abc import Iterator

from ..kernel._native import Entries
from .document import Document, new_packer, require

_ROWS_AT_ONCE = 4096


def encode_entries(entries: Entries) -> Iterator[bytes]:
    packer = new_packer()
    names = entries.names()
    yield packer.pack("items") + packer.pack(names)
    yield packer.pack("entries") + packer.pack_array_header(len(entries))
    for start in range(0, len(entries), _ROWS_AT_ONCE):
        yield entries.packed(start, start + _ROWS_AT_ONCE)


def decode_entries(document: Document, n: int, delta: int, compressed: bool) -> Entries:
    document.expect("items")
    names = document.unpacker.unpack()
    require(type(names) is tuple and all(names), "an item is empty")
    entries = Entries.unpacked(names, document.read_packed("entries"))
    require(delta <= n, "delta is above the number of transactions")
    require(
        entries.bounds_within(0 if compressed else delta + 1, n, delta),
        "an entry's bounds are out of order or out of range",
    )
    return entries
