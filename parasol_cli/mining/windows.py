"""Adds one block of transactions to the windows that they belong to."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..kernel._native import Block, Rows
from ..state.plain_summary import summary_of
from ..state.settings import InputSettings
from ..state.state import State
from ..state.summary_data import SummaryData
from ..state.windows.item_counts import item_counts_of
from ..state.windows.merging import is_worth_a_group, summary_of_all
from ..state.windows.packing import Packed, packed, unpacked
from ..state.windows.retention import retained
from ..state.windows.windows import Window, Windows
from .block_cutter import check_total
from .block_miner import BlockMiner, Method
from .routing import batch_of_ranges

# Rows of a block, each pair from a start up to a stop.
Ranges = list[tuple[int, int]]


class Placed(NamedTuple):
    """Adjacent rows of a block, and their window with only their own times."""

    rows: int
    window: Window


@dataclass(frozen=True)
class WindowUpdate:
    block: Block
    # Has the k and eps of every window.
    limits: SummaryData
    method: Method
    learns_order: bool

    def applied(
        self, old: Windows, total: SummaryData | None, placed: Sequence[Placed]
    ) -> tuple[Windows, SummaryData | None]:
        """`total` summarises all the windows. It becomes None once one of them expires."""
        check_total(old.n + old.expired + self.block.n)
        windows = retained(_with_times(old, placed))
        ranges = _ranges_by_window(placed)

        def rows_of(members: Iterable[Window]) -> Ranges:
            return sorted(pair for window in members for pair in ranges.get(window.start, ()))

        kept_rows = rows_of(windows.kept)
        # The largest pieces of work go first, so that the threads end together.
        pool = ThreadPoolExecutor(self.method.threads)
        new_total = None
        if total is not None and windows.n == old.n:
            new_total = pool.submit(self._mined, total, kept_rows)
        # A group mines its rows itself. That is quicker than merging, and the error is smaller.
        new_groups = {
            start: pool.submit(self._packed_with, windows.only(tuple(members)), rows)
            for start, members in windows.by_group()
            if (rows := rows_of(members))
            and (start in windows.groups or is_worth_a_group(windows, start, len(members)))
        }
        new_windows = {
            one.start: pool.submit(self._window_with, one, rows)
            for one in windows.kept
            if (rows := rows_of([one]))
        }
        pool.shutdown(wait=False)

        kept = (
            new_windows[one.start].result() if one.start in new_windows else one
            for one in windows.kept
        )
        windows = replace(
            windows,
            kept=tuple(kept),
            groups={**windows.groups, **{start: new.result() for start, new in new_groups.items()}},
            # Rows whose window was too old already have not been mined.
            expired=windows.expired + self.block.n - Rows.in_ranges(self.block, kept_rows).n,
        )
        return windows, new_total.result() if new_total else None

    def _window_with(self, old: Window, rows: Ranges) -> Window:
        before = unpacked(old.summary, self.limits.k, self.limits.eps)
        summary = packed(self._mined(before, rows))
        items = item_counts_of(summary, [old], (self.block, rows))
        return replace(old, summary=summary, item_counts=items)

    def _packed_with(self, windows: Windows, rows: Ranges) -> Packed:
        return packed(self._mined(summary_of_all(windows, self.limits.k, self.limits.eps), rows))

    def _mined(self, old: SummaryData, rows: Ranges) -> SummaryData:
        if not rows:
            return old
        method = self.method._replace(
            block=min(self.method.block or _size(rows), _size(rows)), threads=1
        )
        start = summary_of(State(old, InputSettings(), ()))
        miner = BlockMiner(start, method, learns_order=self.learns_order)
        miner.feed(batch_of_ranges(self.block, rows))
        return miner.summary()


def _with_times(windows: Windows, placed: Sequence[Placed]) -> Windows:
    by_start = {window.start: window for window in windows.kept}
    for _, new in placed:
        by_start[new.start] = by_start[new.start].widened(new) if new.start in by_start else new
    kept = tuple(by_start[start] for start in sorted(by_start))
    return replace(windows, kept=kept, last_read=placed[-1].window.start)


def _ranges_by_window(placed: Sequence[Placed]) -> dict[int, Ranges]:
    ranges = defaultdict(list)
    start = 0
    for rows, window in placed:
        ranges[window.start].append((start, start + rows))
        start += rows
    return ranges


def _size(rows: Ranges) -> int:
    return sum(stop - start for start, stop in rows)
