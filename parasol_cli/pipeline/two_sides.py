"""One pass over transactions that `explain` compares: both sides of --where, or one input."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from ..kernel import jobs
from ..kernel._native import Block
from ..mining.block_miner import BlockMiner
from ..mining.routing import REJECTED, SELECTED, batch_of_ranges, batch_with_mark, marked_blocks
from ..readers.pace import Pace
from ..readers.problems import Warn
from ..readers.reader import Reader
from ..readers.sources.sources import are_files
from ..state.event_items import FIELDS
from ..state.plain_summary import PlainSummary
from ..state.word_order import has_word_order
from .single_pass import Plan, Status

if TYPE_CHECKING:
    from ..answers.explain.subgroups.spool import Spool


def read_sides(
    plan: Plan,
    is_new: bool | None,
    spool: "Spool | None",
    warn: Warn,
    on_progress: Callable[[Status | str], None] | None = None,
) -> list[PlainSummary]:
    """The summary of one side, or with `is_new` None, those of the others and of the matches.

    Each side has the plan's k and eps to itself. With a spool, only templates need mining.
    """
    pace = Pace(plan.threads or jobs.usable_cores(), are_files(plan.paths))
    reader = Reader(replace(plan, marks_sides=is_new is None), warn, pace)
    sides = [REJECTED, SELECTED] if is_new is None else [is_new]
    miners = {
        side: BlockMiner(plan.old, plan.method, reader.rename, has_word_order(reader.settings))
        for side in sides
        if spool is None or reader.settings.has_tokens
    }
    transactions = 0
    for _, block in marked_blocks(reader.batches(), pace.threads):
        transactions += block.n
        mined = _without_attributes(block) if spool and reader.settings.events else block
        for side, miner in miners.items():
            if is_new is None:
                miner.feed(batch_with_mark(mined, side))
            else:
                miner.feed(batch_of_ranges(mined, [(0, len(mined))]))
        if spool:
            spool.add(block, reader.rename, is_new)
        if on_progress:
            on_progress(Status(reader.bytes_read, transactions, 0, 0))
    if spool and not miners:
        summaries = [spool.stand_in(bool(side), reader.settings) for side in sides]
    else:
        if on_progress:
            on_progress(f"mining {transactions:,} lines")
        summaries = [replace(one.summary(), settings=reader.settings) for one in miners.values()]
    reader.report_problems(transactions)
    return summaries


def _without_attributes(block: Block) -> Block:
    """Only tokens and an event's own fields. Its ids and numbers would crowd the templates out."""
    own = (b"<", *FIELDS)
    return block.renamed([name if name.startswith(own) else b"" for name in block.names()])
