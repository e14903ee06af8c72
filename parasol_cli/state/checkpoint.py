"""A checkpoint's envelope: the signature, the format version and the checksum.

These are the same in every version. docs/checkpoint-format.md is the specification.
"""

import zlib
from collections.abc import Iterator
from typing import Protocol

import msgpack

from ..errors import ParasolError
from ..files.chunks import STDIN, display_name
from . import version_1, version_2, version_3
from .document import Document, new_packer, new_unpacker, require
from .state import State


class _Version(Protocol):
    KEY_COUNT: int

    def encode(self, state: State) -> Iterator[bytes]: ...
    def decode(self, document: Document) -> State: ...


_VERSIONS: dict[int, _Version] = {1: version_1, 2: version_2, 3: version_3}
FORMAT_VERSION = max(_VERSIONS)
_ENVELOPE_KEYS = 3

# Follows the first byte, which is the size of the map.
_SIGNATURE = b"\xa6format\xb2parasol checkpoint"
_VERSION_KEY = b"\xaeformat_version"
_CHECKSUM_KEY = b"\xa8checksum\xc4\x04"
TRAILER_SIZE = len(_CHECKSUM_KEY) + 4


def resembles_start(head: bytes) -> bool:
    """Whether this starts a checkpoint, even a damaged one. Text holds none of these markers."""
    markers = (_SIGNATURE, _VERSION_KEY, b"\xactransactions", b"\xaacompressed", b"\xa7entries")
    is_cut_short = b"\x80" <= head[:1] <= b"\x8f" and _SIGNATURE.startswith(head[1:])
    return is_cut_short or any(marker in head[:1024] for marker in markers)


def has_trailer(tail: bytes) -> bool:
    return tail[-TRAILER_SIZE:-4] == _CHECKSUM_KEY


def version_for(state: State) -> int:
    """The oldest version that holds all of it, so that older releases open what they can."""
    if version_3.is_needed(state):
        return 3
    return 2 if version_2.is_needed(state) else 1


def encode(state: State) -> Iterator[bytes]:
    checksum = 0
    for part in _encode_body(state):
        checksum = zlib.crc32(part, checksum)
        yield part
    yield _CHECKSUM_KEY + checksum.to_bytes(4, "big")


def _encode_body(state: State) -> Iterator[bytes]:
    packer, version = new_packer(), version_for(state)
    yield packer.pack_map_header(_ENVELOPE_KEYS + _VERSIONS[version].KEY_COUNT)
    yield _SIGNATURE + _VERSION_KEY + packer.pack(version)
    yield from _VERSIONS[version].encode(state)


def decode(data: bytes, name: str) -> State:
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
    if not head and name == display_name(STDIN):
        raise ParasolError(f"{name}: nothing came in; check the command before the pipe")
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
        version = new_unpacker(rest).unpack()
    except (ValueError, msgpack.UnpackException):
        return 0
    return version if type(version) is int else 0


def _is_whole_document(data: bytes) -> bool:
    try:
        new_unpacker(data).skip()
    except msgpack.OutOfData:
        return False
    except (ValueError, msgpack.UnpackException):
        pass
    return True


def _decode_body(data: bytes) -> State:
    document = Document(data)
    document.read("format", str)
    version = document.read("format_version", int)
    require(version in _VERSIONS, "the format version is unknown")
    state = _VERSIONS[version].decode(document)
    require(document.unpacker.tell() == len(data) - TRAILER_SIZE, "something follows the entries")
    return state
