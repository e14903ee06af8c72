"""From patterns back to the lines: reads input as a checkpoint did, and matches each line."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from ..errors import UsageError
from ..kernel._native import Block, RuleIndex
from ..kernel.jobs import usable_cores
from ..mining.routing import marked_blocks
from ..readers.inputs import Inputs
from ..readers.pace import Pace
from ..readers.problems import Warn
from ..readers.reader import Reader
from ..readers.sources.sources import are_files
from ..state.plain_summary import PlainSummary
from ..state.settings import InputSettings
from .patterns import IdRule

NO_PATTERN = "-"


class LineReader:
    """Reads transactions along with the lines that they were made of."""

    def __init__(self, inputs: Inputs, warn: Warn) -> None:
        is_live = not are_files(inputs.paths)
        # No line of a pipe may be held back, either for a better guess or for another thread.
        self._threads = 1 if is_live else usable_cores()
        pace = Pace(is_save_due=lambda: is_live)
        self.reader = Reader(replace(inputs, keeps_lines=True), warn, pace)

    def __iter__(self) -> Iterator[tuple[Block, bytes, bytes]]:
        """Each batch as RuleIndex takes it."""
        return (batch for _, batch in self.with_blocks_as_read())

    def with_blocks_as_read(self) -> Iterator[tuple[Block, tuple[Block, bytes, bytes]]]:
        """The same, each behind its block as it was before --lowercase and the like."""
        rename = self.reader.rename
        with_lines = (batch for batch in self.reader.batches() if batch.text)
        for batch, block in marked_blocks(with_lines, self._threads):
            renamed = block.renamed(rename(block.names())) if rename else block
            yield block, (renamed, batch.text, batch.parsed_text)


def inputs_like(settings: InputSettings, paths: Sequence[str], name: str) -> Inputs:
    """Reads the files with a checkpoint's settings, whatever their names suggest."""
    if settings.group_by:
        raise UsageError(
            f"{name}: its transactions are groups of rows, so no single line has a pattern; "
            "make one line of each with 'parasol peek --all', and mine and label those"
        )
    given = {"format": settings.format} if settings.format else {}
    return Inputs(paths, given, old=PlainSummary(settings=settings), old_name=name, is_settled=True)


def labelled_lines(
    lines: LineReader, rules: Sequence[IdRule], only: Collection[str] = ()
) -> Iterator[bytes]:
    """Runs of whole lines, each behind its id and a tab; or with `only`, those ids' bare lines."""
    ids = [*(id_ for _, id_ in rules), NO_PATTERN]
    if only:
        labels = [b"" if id_ in only else None for id_ in ids]
    else:
        labels = [f"{id_}\t".encode() for id_ in ids]
    index = _index_of(rules)
    on_each_line = lines.reader.settings.events
    return filter(None, (index.labelled(*batch, labels, on_each_line) for batch in lines))


def examples(
    plan: Inputs, rules: Sequence[IdRule], ids: Collection[str], has_one_each: bool
) -> dict[str, bytes]:
    """The first line of each of these patterns. Reads no further than it must."""
    lines = LineReader(plan, warn=lambda _: None)  # The run that mined the lines has warned.
    missing = set(ids).intersection(id_ for _, id_ in rules)
    found: dict[str, bytes] = {}
    if not missing:
        return found
    # A line has one template, but it is an example of every itemset that it holds.
    rules = rules if has_one_each else [rule for rule in rules if rule[1] in missing]
    index = _index_of(rules)
    for batch in lines:
        while firsts := [(rules[place][1], line) for place, line in index.first_lines(*batch)]:
            for id_, line in firsts:
                if id_ in missing:
                    missing.remove(id_)
                    found[id_] = line.removesuffix(b"\r")
            if has_one_each:
                break
            rules = [rule for rule in rules if rule[1] in missing]
            index = _index_of(rules)
        if not missing:
            break
    return found


def _index_of(rules: Sequence[IdRule]) -> RuleIndex:
    return RuleIndex([list(items) for items, _ in rules])
