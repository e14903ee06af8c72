"""Decompression, recognised by the first bytes, in bounded memory, and strict about the end."""

import re
import zlib
from collections.abc import Callable, Generator, Iterable
from typing import Any

from ..errors import ParasolError
from .chunks import CHUNK_SIZE, Chunks, peek

MAGIC_SIZE = 10
_MAGIC = re.compile(
    rb"(?P<gzip>\x1f\x8b)"
    rb"|(?P<zstd>\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)"
    rb"|(?P<bzip2>BZh[1-9](?:1AY&SY|\x17rE8P\x90))"
    rb"|(?P<xz>\xfd7zXZ)"
)
# All that is left of a truncated archive, and no likely text.
_CUT_MAGIC = re.compile(
    rb"(?P<gzip>\x1f)|(?P<zstd>\x28\xb5\x2f?)|(?P<bzip2>BZh[1-9]1[AY&S]*)|(?P<xz>\xfd7(?:zX?)?)"
)
# zstandard cannot limit its output, so limit its input: this expands to at most 32 MiB.
_ZSTD_STEP = 1024

# Gives one frame's decoder some input, yields its output, and returns what follows the frame.
Feed = Callable[[Any, bytes], Generator[bytes, None, bytes]]


def archive_kind(head: bytes) -> str | None:
    match = _MAGIC.match(head) or _CUT_MAGIC.fullmatch(head)
    return match.lastgroup if match else None


def decompressed(chunks: Chunks, name: str) -> Chunks:
    head, chunks = yield from peek(
        chunks, lambda head, _: len(head) >= MAGIC_SIZE or b"\n" in head, b""
    )
    kind = archive_kind(head)
    yield from _frames(chunks, kind, name) if kind else chunks


def zstd_compressed(parts: Iterable[bytes]) -> Chunks:
    import zstandard

    compressor = zstandard.ZstdCompressor(write_checksum=True).compressobj()
    yield from map(compressor.compress, parts)
    yield compressor.flush()


def _frames(chunks: Chunks, kind: str, name: str) -> Chunks:
    new_decoder, feed, failure = _codec(kind)
    decoder = None
    for data in chunks:
        if not data:
            yield b""
        # Tapes and xz pad with zeros between frames.
        while data := data if decoder else data.lstrip(b"\0"):
            decoder = decoder or new_decoder()
            try:
                data = yield from feed(decoder, data)
            except failure as error:
                raise ParasolError(
                    f"{name}: the {kind} data is damaged ({error}); get a good copy of the file"
                ) from error
            if decoder.eof:
                decoder = None
    if decoder:
        raise ParasolError(
            f"{name}: the {kind} data is truncated; "
            "wait until the file is fully written, or copy it again"
        )


def _codec(kind: str) -> tuple[Callable[[], Any], Feed, type[Exception]]:
    if kind == "gzip":
        return lambda: zlib.decompressobj(16 + zlib.MAX_WBITS), _feed_zlib, zlib.error
    if kind == "bzip2":
        import bz2

        return bz2.BZ2Decompressor, _feed_buffering, OSError
    if kind == "xz":
        import lzma

        return lzma.LZMADecompressor, _feed_buffering, lzma.LZMAError
    import zstandard

    context = zstandard.ZstdDecompressor(max_window_size=2**31)
    return context.decompressobj, _feed_zstd, zstandard.ZstdError


def _feed_zlib(decoder: Any, data: bytes) -> Generator[bytes, None, bytes]:
    while not decoder.eof and (output := decoder.decompress(data, CHUNK_SIZE)):
        yield output
        data = decoder.unconsumed_tail
    return bytes(decoder.unused_data)


def _feed_buffering(decoder: Any, data: bytes) -> Generator[bytes, None, bytes]:
    while not decoder.eof and (data or not decoder.needs_input):
        if output := decoder.decompress(data, CHUNK_SIZE):
            yield output
        data = b""
    return bytes(decoder.unused_data)


def _feed_zstd(decoder: Any, data: bytes) -> Generator[bytes, None, bytes]:
    outputs: list[bytes] = []
    size = 0
    for start in range(0, len(data), _ZSTD_STEP):
        end = start + _ZSTD_STEP
        outputs.append(decoder.decompress(data[start:end]))
        size += len(outputs[-1])
        if size >= CHUNK_SIZE or decoder.eof or end >= len(data):
            output = b"".join(outputs)
            yield from (output[at : at + 2 * CHUNK_SIZE] for at in range(0, size, 2 * CHUNK_SIZE))
            outputs, size = [], 0
        if decoder.eof:
            return bytes(decoder.unused_data) + data[end:]
    return b""
