"""One pass that mines the records that meet --where apart from all the others."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import replace

from ..kernel import jobs
from ..kernel._native import Block, Cancel
from ..mining.batches import Batch
from ..mining.block_miner import BlockMiner
from ..mining.routing import REJECTED, SELECTED, batch_with_mark, marked_block
from ..readers.pace import Pace
from ..readers.problems import Warn
from ..readers.reader import Reader
from ..readers.sources.sources import are_files
from ..state.plain_summary import PlainSummary
from ..state.word_order import has_word_order
from .single_pass import Plan, Status

# One thread routes the blocks, and cannot keep up with more parsers than this.
_MOST_AHEAD = 4


def mine_two_sides(
    plan: Plan, warn: Warn, on_progress: Callable[[Status], None] | None = None
) -> tuple[PlainSummary, PlainSummary]:
    """The others, and then those that meet it. Each side has the plan's k and eps to itself."""
    pace = Pace(plan.threads or jobs.usable_cores(), are_files(plan.paths))
    reader = Reader(replace(plan, marks_sides=True), warn, pace)
    miners = {
        mark: BlockMiner(plan.old, plan.method, reader.rename, has_word_order(reader.settings))
        for mark in (REJECTED, SELECTED)
    }
    for block in _marked_blocks(reader, pace.threads):
        for mark, miner in miners.items():
            miner.feed(batch_with_mark(block, mark))
        if on_progress:
            added, entries, errors = zip(*(one.headway() for one in miners.values()), strict=True)
            on_progress(Status(reader.bytes_read, sum(added), sum(entries), max(errors)))
    others, selected = (replace(one.summary(), settings=reader.settings) for one in miners.values())
    reader.report_problems(others.n + selected.n)
    return others, selected


def _marked_blocks(reader: Reader, threads: int) -> Iterator[Block]:
    """In the input's order. Other threads parse ahead, where a batch does not need the GIL."""
    ahead: deque[jobs.Job[Block]] = deque()
    for batch in reader.batches():
        is_parsed_ahead = batch.most is not None and threads > 1
        while len(ahead) >= min(threads, _MOST_AHEAD) or (ahead and not is_parsed_ahead):
            yield ahead.popleft().result()
        if is_parsed_ahead:
            ahead.append(_parse_in_background(batch))
        else:
            yield marked_block(batch)
    while ahead:
        yield ahead.popleft().result()


def _parse_in_background(batch: Batch) -> jobs.Job[Block]:
    return jobs.Job(lambda _: marked_block(batch), Cancel())
