"""A reader's transactions as Python values, for showing them instead of mining them."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from ..kernel._native import Block
from .reader import Reader

if TYPE_CHECKING:
    from .times.timeline import Timeline

_AT_ONCE = 10_000


class Transaction(NamedTuple):
    items: tuple[bytes, ...]
    # None unless the settings let a record count more than once.
    weight: int | None
    # In seconds since 1970, if there is a timeline.
    time: int | None = None


def transactions_of(
    reader: Reader, timeline: "Timeline | None" = None
) -> Iterator[list[Transaction]]:
    """Some at a time, as they arrive. The items of each are sorted."""
    has_weights = reader.settings.weight or reader.settings.events
    held: list[Transaction] = []
    for block in _blocks(reader):
        held += (
            Transaction(tuple(sorted(items)), weight if has_weights else None)
            for items, weight in zip(block.transactions(), block.weights(), strict=True)
        )
        if timeline and len(block) and reader.source:
            timeline.add(block, reader.source)
        # A banner's lines wait for the first stamp.
        if not (timeline and timeline.is_waiting and len(held) < 10 * _AT_ONCE):
            yield _timed(held, timeline)
            held = []
    if held:
        yield _timed(held, timeline)


def _blocks(reader: Reader) -> Iterator[Block]:
    for batch in reader.batches():
        start = 0
        while start < batch.size:
            block = Block(_AT_ONCE)
            start = batch.fill(block, start)
            block.seal()
            yield block.renamed(reader.rename(block.names())) if reader.rename else block


def _timed(some: list[Transaction], timeline: "Timeline | None") -> list[Transaction]:
    if not timeline or not some:
        return some
    times = (one.earliest for one in timeline.take(len(some)) for _ in range(one.rows))
    return [one._replace(time=time) for one, time in zip(some, times, strict=True)]
