"""A reader's transactions as Python values, for showing them instead of mining them."""

from collections.abc import Iterator
from typing import NamedTuple

from ..kernel._native import Block
from .reader import Reader

_AT_ONCE = 10_000


class Transaction(NamedTuple):
    items: tuple[bytes, ...]
    # None unless the settings let a record count more than once.
    weight: int | None


def transactions_of(reader: Reader) -> Iterator[list[Transaction]]:
    """Some at a time, as they arrive. The items of each are sorted."""
    has_weights = reader.settings.weight or reader.settings.events
    for batch in reader.batches():
        start = 0
        while start < batch.size:
            block = Block(_AT_ONCE)
            start = batch.fill(block, start)
            block.seal()
            if reader.rename:
                block = block.renamed(reader.rename(block.names()))
            yield [
                Transaction(tuple(sorted(items)), weight if has_weights else None)
                for items, weight in zip(block.transactions(), block.weights(), strict=True)
            ]
