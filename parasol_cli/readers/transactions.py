"""A reader's transactions as Python values, for showing them instead of mining them."""

from collections.abc import Iterator

from ..kernel._native import Block
from .reader import Reader

_AT_ONCE = 10_000


def transactions_of(reader: Reader) -> Iterator[list[tuple[bytes, ...]]]:
    """Some at a time, as they arrive. The items of each are sorted."""
    for batch in reader.batches():
        start = 0
        while start < batch.size:
            block = Block(_AT_ONCE)
            start = batch.fill(block, start)
            block.seal()
            if reader.rename:
                block = block.renamed(reader.rename(block.names()))
            yield [tuple(sorted(items)) for items in block.transactions()]
