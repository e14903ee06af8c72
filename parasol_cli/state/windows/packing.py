"""One summary among many, compressed on its own so that the others can be copied unread."""

from fractions import Fraction
from typing import NamedTuple

import msgpack

from ...errors import ParasolError
from .. import word_order
from ..document import Document, new_packer
from ..stored_entries import decode_entries, encode_entries
from ..summary_data import SummaryData

_KEY_COUNT = 3
# Level 6 takes three times as long, which is a fifth of a run, and saves less than a tenth.
_ZSTD_LEVEL = 3


class Packed(NamedTuple):
    n: int = 0
    delta: int = 0
    # Empty for a summary of nothing.
    data: bytes = b""


def packed(summary: SummaryData) -> Packed:
    import zstandard

    packer = new_packer()
    parts = [packer.pack_map_header(_KEY_COUNT), *encode_entries(summary.entries)]
    parts += packer.pack("word_order"), packer.pack(summary.word_order.encoded(summary.entries))
    return Packed(summary.n, summary.delta, zstandard.compress(b"".join(parts), _ZSTD_LEVEL))


def unpacked(stored: Packed, k: float, eps: Fraction, *, with_order: bool = True) -> SummaryData:
    """The order of words is a third of the work, and counting does not need it."""
    import zstandard

    if not stored.n:
        return SummaryData(k=k, eps=eps)
    try:
        # Unlike `decompress`, this does not allocate whatever size the frame claims.
        document = Document(zstandard.ZstdDecompressor().decompressobj().decompress(stored.data))
        entries = decode_entries(document, stored.n, stored.delta, compressed=False)
        order = document.read("word_order", word_order.SCHEMA) if with_order else ()
        return SummaryData(
            stored.n,
            stored.delta,
            k,
            eps,
            False,
            entries,
            word_order.WordOrder.decoded(order, entries),
        )
    except (ValueError, TypeError, msgpack.UnpackException, zstandard.ZstdError) as error:
        raise ParasolError(
            "a window of the checkpoint has impossible contents; "
            "restore it from a backup or mine the data again"
        ) from error
