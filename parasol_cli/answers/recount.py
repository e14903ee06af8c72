"""Audits a summary: reads the data again and counts the selected itemsets exactly."""

from collections.abc import Iterable, Iterator
from functools import partial
from operator import add

from ..errors import ParasolError
from ..kernel import _native, jobs
from ..mining.batches import Batch, Rename
from ..mining.block_cutter import BlockCutter
from ..mining.block_miner import DEFAULT_BLOCK
from ..state.plain_summary import Itemset, entries_of, list_entries
from ..text import as_text


def recount(
    itemsets: Iterable[Itemset], n: int, batches: Iterable[Batch], rename: Rename | None, name: str
) -> Iterator[Itemset]:
    """The itemsets with their exact counts as both bounds, highest first."""
    entries = entries_of(itemsets)
    counts = [0] * len(entries)
    cutter = BlockCutter(DEFAULT_BLOCK, rename)
    for block in cutter.blocks(batches):
        counts = list(map(add, counts, jobs.run(partial(_native.count_entries, entries, block))))

    advice = "pass exactly the files that it was made from"
    if cutter.transactions != n:
        raise ParasolError(
            f"{name}: the summary is of {n} transactions, but --recount read "
            f"{cutter.transactions}; {advice}"
        )
    exact = []
    for (lower, upper, items), count in zip(list_entries(entries), counts, strict=True):
        if not lower <= count <= upper:
            raise ParasolError(
                f"{name}: '{as_text(b' '.join(items))[:200]}' is counted {count} times, outside "
                f"its bounds {lower} to {upper}; {advice}"
            )
        exact.append(Itemset(count, count, items))
    return list_entries(entries_of(exact))
