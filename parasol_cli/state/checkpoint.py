"""Checkpoint bytes to contents and back. docs/checkpoint-format.md is the specification."""

import io
import math
import re
import zlib
from collections.abc import Iterator
from dataclasses import fields
from fractions import Fraction
from typing import Any, get_args, get_origin

import msgpack

from ..errors import ParasolError
from ..kernel._native import Entries
from ..quantities import MAX_COUNT, as_k, as_share
from .settings import InputSettings
from .summary_data import Contents, Position

FORMAT_VERSION = 1

# Follows the first byte, which is the size of the map.
_SIGNATURE = b"\xa6format\xb2parasol checkpoint"
_VERSION_KEY = b"\xaeformat_version"
_CHECKSUM_KEY = b"\xa8checksum\xc4\x04"
TRAILER_SIZE = len(_CHECKSUM_KEY) + 4
_ROWS_AT_ONCE = 4096
# A command line can hold bytes that are not UTF-8, and settings come from there.
_TEXT_ERRORS = "surrogateescape"


def resembles_start(head: bytes) -> bool:
    """Whether this starts a checkpoint, even a damaged one. Text holds none of these markers."""
    markers = (_SIGNATURE, _VERSION_KEY, b"\xactransactions", b"\xaacompressed", b"\xa7entries")
    is_cut_short = b"\x80" <= head[:1] <= b"\x8f" and _SIGNATURE.startswith(head[1:])
    return is_cut_short or any(marker in head[:1024] for marker in markers)


def has_trailer(tail: bytes) -> bool:
    return tail[-TRAILER_SIZE:-4] == _CHECKSUM_KEY


def encode(contents: Contents) -> Iterator[bytes]:
    checksum = 0
    for part in _encode_body(contents):
        checksum = zlib.crc32(part, checksum)
        yield part
    yield _CHECKSUM_KEY + checksum.to_bytes(4, "big")


def _encode_body(contents: Contents) -> Iterator[bytes]:
    packer = msgpack.Packer(unicode_errors=_TEXT_ERRORS)
    entries = contents.entries
    names = entries.names()
    header = {
        "format": "parasol checkpoint",
        "format_version": FORMAT_VERSION,
        "transactions": contents.n,
        "delta": contents.delta,
        "k": None if contents.k == math.inf else contents.k,
        "eps": str(contents.eps),
        "compressed": contents.compressed,
        "input": vars(contents.settings),
        "positions": [vars(position) for position in contents.positions],
        "items": names,
    }
    yield packer.pack_map_header(len(header) + 2)
    yield b"".join(packer.pack(part) for pair in header.items() for part in pair)
    yield packer.pack("entries") + packer.pack_array_header(len(entries))
    numbers = tuple(range(len(names)))
    for start in range(0, len(entries), _ROWS_AT_ONCE):
        yield b"".join(map(packer.pack, entries.rows(start, start + _ROWS_AT_ONCE, numbers)))


def decode(data: bytes, name: str) -> Contents:
    _check_envelope(data, name)
    try:
        return _decode_body(data)
    except (ValueError, TypeError, ZeroDivisionError, msgpack.UnpackException) as error:
        cause = str(error) if type(error) is ValueError else "it does not follow the format"
        raise ParasolError(
            f"{name}: the checkpoint has impossible contents ({cause}); "
            "restore it from a backup or mine the data again"
        ) from error


def check_start(head: bytes, name: str) -> None:
    if not head:
        raise ParasolError(
            f"{name}: empty, where a checkpoint should be; "
            "restore it from a backup, or delete it and mine the data again"
        )
    if not resembles_start(head):
        raise ParasolError(
            f"{name}: not a checkpoint, or its start is damaged; 'parasol stream' makes one"
        )


def _check_envelope(data: bytes, name: str) -> None:
    check_start(data, name)
    body = memoryview(data)[:-TRAILER_SIZE]
    is_intact = has_trailer(data) and zlib.crc32(body).to_bytes(4, "big") == data[-4:]
    version = _version(data)
    if version > FORMAT_VERSION:
        raise ParasolError(
            f"{name}: checkpoint format version {version} is newer than this parasol reads "
            f"({FORMAT_VERSION}); upgrade parasol" + ("" if is_intact else ", or it is damaged")
        )
    if is_intact:
        return
    if data.find(_SIGNATURE + _VERSION_KEY, len(_SIGNATURE)) >= 0:
        raise ParasolError(
            f"{name}: several checkpoints in one file; "
            "write each with > or -o, not >>, and combine them with 'parasol merge'"
        )
    key = data.rfind(_CHECKSUM_KEY)
    is_truncated = key > len(body) if key >= 0 else not _is_whole_document(data)
    problem = f"truncated after {len(data):,} bytes" if is_truncated else "damaged (bad checksum)"
    raise ParasolError(f"{name}: the checkpoint is {problem}; copy it again or restore a backup")


def _version(data: bytes) -> int:
    _, _, rest = data[:64].partition(_SIGNATURE + _VERSION_KEY)
    try:
        version = _unpacker(rest).unpack()
    except (ValueError, msgpack.UnpackException):
        return 0
    return version if type(version) is int else 0


def _is_whole_document(data: bytes) -> bool:
    try:
        _unpacker(data).skip()
    except msgpack.OutOfData:
        return False
    except (ValueError, msgpack.UnpackException):
        pass
    return True


def _unpacker(data: bytes) -> Any:
    # No declared size can exceed the bytes that are there, so none causes a huge allocation.
    return msgpack.Unpacker(
        io.BytesIO(data), use_list=False, max_buffer_size=len(data) + 1, unicode_errors=_TEXT_ERRORS
    )


def _decode_body(data: bytes) -> Contents:
    unpacker = _unpacker(data)

    def expect(key: str) -> None:
        _require(unpacker.unpack() == key, f"'{key}' is missing or out of place")

    def read(key: str, kind: Any) -> Any:
        expect(key)
        value = unpacker.unpack()
        _require(_conforms(value, kind), f"'{key}' has the wrong type or range")
        return value

    unpacker.read_map_header()
    read("format", str)
    _require(read("format_version", int) == FORMAT_VERSION, "the format version is unknown")
    n, delta = read("transactions", int), read("delta", int)
    k, eps = read("k", int | None), read("eps", str)
    compressed = read("compressed", bool)
    settings = InputSettings(**read("input", InputSettings))
    positions = tuple(Position(**one) for one in read("positions", tuple[Position, ...]))
    expect("items")
    names = unpacker.unpack()
    _require(type(names) is tuple and all(names), "an item is empty")
    expect("entries")
    entries = Entries(names, (unpacker.unpack() for _ in range(unpacker.read_array_header())))

    _require(unpacker.tell() == len(data) - TRAILER_SIZE, "something follows the entries")
    _require(bool(re.fullmatch(r"[0-9]+(/[0-9]+)?", eps)), "eps is not a fraction")
    _require(delta <= n, "delta is above the number of transactions")
    _require(
        entries.bounds_within(0 if compressed else delta + 1, n, delta),
        "an entry's bounds are out of order or out of range",
    )
    k = math.inf if k is None else as_k(k)
    return Contents(n, delta, k, as_share(Fraction(eps)), compressed, entries, settings, positions)


def _require(condition: bool, problem: str) -> None:
    if not condition:
        raise ValueError(problem)


def _conforms(value: Any, kind: Any) -> bool:
    """Whether an unpacked value has the annotated type. Every int is a count."""
    parts = get_args(kind)
    if kind in (InputSettings, Position):
        kinds = {field.name: field.type for field in fields(kind)}
        has_fields = type(value) is dict and value.keys() == kinds.keys()
        return has_fields and all(_conforms(value[name], kinds[name]) for name in kinds)
    if get_origin(kind) is tuple:
        if type(value) is not tuple:
            return False
        parts = parts[:1] * len(value) if ... in parts else parts
        return len(parts) == len(value) and all(map(_conforms, value, parts))
    if parts:  # A union, or the choices of a Literal.
        return any(_conforms(value, part) for part in parts)
    if isinstance(kind, str):
        return bool(value == kind)
    return type(value) is kind and (kind is not int or 0 <= value <= MAX_COUNT)
