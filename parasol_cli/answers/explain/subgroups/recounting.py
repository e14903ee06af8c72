"""The last pass: exact counts of the groups, on two threads that take the chunks in turn."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ....kernel._native import GroupRecount, GroupVocabulary
from ....kernel.jobs import Helper
from .conditions import Group
from .spool import Spool


class Recount(NamedTuple):
    # For each group, its transactions on both sides, and the items that all of them hold.
    counts: dict[Group, tuple[int, int]]
    shared_items: dict[Group, Sequence[bytes]]
    # Sets of groups, by their places, with transactions that are in just these.
    overlaps: Sequence[tuple[Sequence[int], Sequence[int]]]


def recounted(
    spool: Spool, vocabulary: GroupVocabulary, groups: Sequence[Group], show: Callable[[str], None]
) -> Recount:
    halves = [GroupRecount(vocabulary, groups) for _ in range(2)]
    helpers = Helper(), Helper()
    running: list[Callable[[], None]] = []
    for number, (chunk, share) in enumerate(spool.chunks()):
        if len(running) == 2:
            running.pop(0)()
        running.append(helpers[number % 2].start(halves[number % 2].add, chunk))
        show(f"counting the groups, {share:.0%}")
    for wait in running:
        wait()

    first, second = halves
    recount = Recount({}, {}, first.overlaps() + second.overlaps())
    for place, (group, a, b) in enumerate(zip(groups, first.counts, second.counts, strict=True)):
        recount.counts[group] = a[0] + b[0], a[1] + b[1]
        ours, theirs = first.shared_items(place), second.shared_items(place)
        in_both = [item for item in ours if item in theirs]
        recount.shared_items[group] = in_both if any(a) and any(b) else ours or theirs
    return recount
