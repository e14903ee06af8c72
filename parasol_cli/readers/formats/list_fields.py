"""--split for the formats with one record per line."""

from collections import defaultdict
from contextlib import suppress

from ...text import as_text
from .lists import ListSplitter
from .opening import Opened, Opening
from .records.line import Malformed
from .records.parser import RecordParser, line_parser


def open_with_lists(opening: Opening) -> Opened:
    parse_whole = line_parser(opening.settings)
    in_sample = defaultdict(list)
    for line in as_text(opening.sample).split("\n"):
        with suppress(Malformed):
            for item in parse_whole(line.strip()) or ():
                name, _, value = item.partition("=")
                in_sample[name.casefold()].append(value)
    names = map(str.casefold, opening.settings.split)
    splitters = {name: ListSplitter(in_sample[name]) for name in names}
    unseen = [name for name in opening.settings.split if not in_sample[name.casefold()]]
    if unseen and opening.is_first_run:
        message = (
            f"none of its first records has a field '{unseen[0]}' to split; check its spelling"
        )
        opening.problems.warn_once("missing column", f"{opening.source.name}: {message}")

    def parts(item: str) -> list[str]:
        name, equals, value = item.partition("=")
        split = splitters.get(name.casefold())
        return [f"{name}={part}" for part in split(value)] if split and equals else [item]

    def parse(line: str) -> list[str] | None:
        items = parse_whole(line)
        return items and [part for item in items for part in parts(item)]

    return Opened(RecordParser(opening, parse), opening.settings)
