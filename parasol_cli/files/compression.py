"""Decompression, recognised by the first bytes, in bounded memory, and strict about the end."""

import re
from collections.abc import Callable, Generator, Iterable
from functools import cache
from importlib import import_module
from itertools import chain
from typing import Any, NamedTuple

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


class _Codec(NamedTuple):
    kind: str
    new_decoder: Callable[[], Any]
    feed: Feed
    failure: type[Exception]


def archive_kind(head: bytes) -> str | None:
    match = _MAGIC.match(head) or _CUT_MAGIC.fullmatch(head)
    return match.lastgroup if match else None


def decompressed(chunks: Chunks, name: str, warn: Callable[[str], None] | None = None) -> Chunks:
    """Bytes that follow a whole archive are left out with a warning, or refused without `warn`."""
    head, chunks = yield from peek(
        chunks, lambda head, _: len(head) >= MAGIC_SIZE or b"\n" in head, b""
    )
    kind = archive_kind(head)
    if kind is None:
        yield from chunks
        return
    codec = cache(_codec)
    data = b""
    while True:
        data = yield from _frame(data, chunks, codec(kind), name)
        data = yield from _start_of_next_frame(data, chunks)
        if not (next_kind := archive_kind(data)):
            break
        kind = next_kind
    if data:
        cause = f"{name}: other bytes follow the end of the {kind} data"
        if warn is None:
            raise ParasolError(f"{cause}; remove them, or put them in a file of their own")
        warn(f"{cause}, and are ignored; to count them, put them in a file of their own")
        # Reading on spares the writer of a pipe a broken pipe.
        yield from (b"" for _ in chunks)


def zstd_compressed(parts: Iterable[bytes]) -> Chunks:
    import zstandard

    compressor = zstandard.ZstdCompressor(write_checksum=True).compressobj()
    yield from map(compressor.compress, parts)
    yield compressor.flush()


def _frame(data: bytes, chunks: Chunks, codec: _Codec, name: str) -> Generator[bytes, None, bytes]:
    """Decompress the frame that starts with `data`, and return the bytes read beyond its end."""
    decoder = codec.new_decoder()
    for chunk in chain([data] if data else [], chunks):
        if not chunk:
            yield b""
            continue
        try:
            rest = yield from codec.feed(decoder, chunk)
        except codec.failure as error:
            raise ParasolError(f"{name}: {_why_undecodable(codec.kind, error)}") from error
        if decoder.eof:
            return rest
    raise ParasolError(
        f"{name}: the {codec.kind} data is truncated; "
        "wait until the file is fully written, or copy it again"
    )


def _why_undecodable(kind: str, error: Exception) -> str:
    if "Dictionary mismatch" in str(error):
        return (
            "the zstd data needs the dictionary that it was compressed with; "
            "pipe it through 'zstd -dc -D DICTIONARY'"
        )
    return f"the {kind} data is damaged ({error}); get a good copy of the file"


def _start_of_next_frame(data: bytes, chunks: Chunks) -> Generator[bytes, None, bytes]:
    """Enough bytes to know a frame by. Tapes and xz pad with zeros between frames."""
    while len(data := data.lstrip(b"\0")) < MAGIC_SIZE:
        if (chunk := next(chunks, None)) is None:
            break
        if not chunk:
            yield b""
        data += chunk
    return data


def _codec(kind: str) -> _Codec:
    if kind == "gzip":
        zlib = _fastest_zlib()
        return _Codec(kind, lambda: zlib.decompressobj(16 + zlib.MAX_WBITS), _feed_zlib, zlib.error)
    if kind == "bzip2":
        import bz2

        return _Codec(kind, bz2.BZ2Decompressor, _feed_buffering, OSError)
    if kind == "xz":
        import lzma

        return _Codec(kind, lzma.LZMADecompressor, _feed_buffering, lzma.LZMAError)
    import zstandard

    context = zstandard.ZstdDecompressor(max_window_size=2**31)
    return _Codec(kind, context.decompressobj, _feed_zstd, zstandard.ZstdError)


def _fastest_zlib() -> Any:
    """zlib-ng makes the same checks with the same messages. It is installed where it has wheels."""
    try:
        return import_module("zlib_ng.zlib_ng")
    except ImportError:
        return import_module("zlib")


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
