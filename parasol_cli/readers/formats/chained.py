"""One batch made of several, for text whose stretches are read in different ways."""

from collections.abc import Sequence

from ...kernel._native import Block
from ...mining.batches import NOTHING, Batch


def chained(batches: Sequence[Batch]) -> Batch:
    if len(batches) < 2:
        return batches[0] if batches else NOTHING

    def fill(block: Block, start: int) -> int:
        before = 0
        for batch in batches:
            if start < before + batch.size:
                start = before + batch.fill(block, start - before)
                if block.full:
                    break
            before += batch.size
        return start

    return Batch(sum(batch.size for batch in batches), fill)
