"""On a cluster, a file that holds only a banner goes to the task of the file beside it."""

from dataclasses import replace

from ..readers.reader import Reader
from ..readers.sources.ranges import Part
from ..readers.sources.sources import SAMPLE_SIZE
from .single_pass import Plan


def with_their_banners(task: Plan, parts: list[Part]) -> list[list[Part]]:
    """A banner then takes its time as in one pass: from the file before it, or else the next."""
    groups: list[list[Part]] = []
    has_stamps = False
    for part in parts:
        is_banner = _is_banner(task, part)
        if not groups or (has_stamps and not is_banner):
            groups.append([])
        groups[-1].append(part)
        has_stamps |= not is_banner
    return groups


def _is_banner(task: Plan, part: Part) -> bool:
    if not task.old.windows or part.size > SAMPLE_SIZE:
        return False
    reader = Reader(replace(task, paths=[part.path]), warn=lambda _: None)
    next((batch for batch in reader.batches() if batch.size), None)
    return bool(reader.source and reader.source.habit and not reader.source.habit.spots)
