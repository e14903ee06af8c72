"""The checksums by which a position knows its file. Checkpoints store them, so they are fixed."""

import zlib

from ...state.positions import Mark, Position
from .file_content import WINDOW, FileContent, digest


def fingerprint(file: FileContent, offset: int) -> bytes:
    """Covers the start of the content, and the bytes before the offset."""
    size = min(offset, WINDOW)
    return digest(file.head[:offset], file.read(offset - size, size))


def opening_size(offset: int) -> int:
    """The largest power of two that fits: a file then needs few checksums to try every position."""
    return min(WINDOW, 1 << (offset.bit_length() - 1)) if offset else 0


def opening(head: bytes, size: int) -> int:
    return zlib.crc32(head[:size])


def opening_sizes(offset: int) -> list[int]:
    """1, 2, 4 and so on, up to the size of the opening."""
    return [1 << power for power in range(opening_size(offset).bit_length())]


def end_of(position: Position) -> Mark:
    return position.offset, position.fingerprint
