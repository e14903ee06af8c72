"""One pass that mines the records that meet --where apart from all the others."""

from collections.abc import Callable
from dataclasses import replace

from ..kernel.jobs import usable_cores
from ..mining.block_miner import BlockMiner
from ..mining.routing import REJECTED, SELECTED, batch_with_mark, marked_block
from ..readers.pace import Pace
from ..readers.problems import Warn
from ..readers.reader import Reader
from ..readers.sources.sources import are_files
from ..state.word_order import has_word_order
from ..summary import Summary
from .single_pass import Plan, Status


def mine_two_sides(
    plan: Plan, warn: Warn, on_progress: Callable[[Status], None] | None = None
) -> tuple[Summary, Summary]:
    """The others, and then those that meet it. Each side has the plan's k and eps to itself."""
    pace = Pace(plan.threads or usable_cores(), are_files(plan.paths))
    reader = Reader(replace(plan, marks_sides=True), warn, pace)
    miners = {
        mark: BlockMiner(plan.old, plan.method, reader.rename, has_word_order(reader.settings))
        for mark in (REJECTED, SELECTED)
    }
    for batch in reader.batches():
        block = marked_block(batch)
        for mark, miner in miners.items():
            miner.feed(batch_with_mark(block, mark))
        if on_progress:
            added, entries, errors = zip(*(one.headway() for one in miners.values()), strict=True)
            on_progress(Status(reader.bytes_read, sum(added), sum(entries), max(errors)))
    others, selected = (replace(one.summary(), settings=reader.settings) for one in miners.values())
    reader.report_problems(others.n + selected.n)
    return others, selected
