"""Each line with its template, and the values that it has behind the template's masks."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from ..kernel._native import Block, RuleIndex
from ..text import as_text
from .labels import NO_PATTERN, LineReader
from .pattern import FoundPattern
from .patterns import IdRule
from .values import ValueFinder


class Label(NamedTuple):
    # "-" if no pattern fits the line.
    id: str
    # The pattern's text.
    template: str | None
    # One for each `<*>` of a template.
    values: tuple[str, ...]
    # All the lines of an event.
    line: str
    level: str | None = None


def labelled_records(
    lines: LineReader,
    rules: Sequence[IdRule],
    patterns: Iterable[FoundPattern],
    only: Collection[str],
) -> Iterator[list[Label]]:
    """Some at a time, as they are read. With `only`, just those that get one of these ids."""
    by_id = {pattern.id: pattern for pattern in patterns}
    ids = [*(id_ for _, id_ in rules), NO_PATTERN]
    index = RuleIndex([items for items, _ in rules])

    @cache
    def finder_of(id_: str) -> ValueFinder:
        has_status = any(item.startswith(b"status=") for item in by_id[id_].items)
        return ValueFinder(by_id[id_].text, lines.reader.settings.lowercase, has_status)

    for block, batch in lines.with_blocks_as_read():
        messages = _messages(block) if lines.reader.settings.has_tokens else []
        labels = []
        for place, row, written in index.records(*batch):
            if only and ids[place] not in only:
                continue
            line = as_text(written.replace(b"\r\n", b"\n").removesuffix(b"\r"))
            if not (pattern := by_id.get(ids[place])):
                labels.append(Label(ids[place], None, (), line))
                continue
            message = as_text(messages[row]) if messages and row is not None else None
            values = () if message is None else tuple(finder_of(pattern.id)(message))
            labels.append(Label(pattern.id, pattern.text, values, line, pattern.level))
        if labels:
            yield labels


def _messages(block: Block) -> list[bytes]:
    """Inputs.keeps_messages has put each transaction's message among its items, behind a NUL."""
    kept = {name for name in block.names() if name.startswith(b"\0")}
    return [b"".join(kept.intersection(items))[1:] for items in block.transactions()]
