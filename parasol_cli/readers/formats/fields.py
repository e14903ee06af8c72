"""--split and --group-by for the formats with one record per line, whose fields become columns."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress

from ...kernel._native import CellTable, Column, FlagMeanings
from ...mining.batches import Batch
from ...text import as_text
from .chained import chained
from .columns import named_column, table_batch
from .flags import is_present
from .lists import Lists, settle_lists
from .opening import Opened, Opening
from .records.line import Malformed
from .records.parser import RecordParser, line_parser

# JSON can flatten to far more than its line, so a table takes only so many bytes from Python.
_MOST_BYTES = 16 << 20


def open_fields(opening: Opening) -> Opened:
    lists = _lists(opening) if opening.settings.split else Lists({}, opening, [])
    parser = FieldParser(lists.opening, lists.separators)
    return Opened(parser, lists.opening.settings, tuple(lists.guesses))


def _lists(opening: Opening) -> Lists:
    parse = line_parser(opening.settings)
    values = defaultdict(list)
    arrays: set[str] = set()
    for line in as_text(opening.sample).split("\n"):
        with suppress(Malformed):
            fields = [item.partition("=") for item in parse(line.strip()) or ()]
            for name, _, value in fields:
                values[name.casefold()].append(value)
            counts = Counter(name.casefold() for name, _, _ in fields)
            arrays.update(name for name, count in counts.items() if count > 1)
    unseen = [name for name in opening.settings.split if not values[name.casefold()]]
    if unseen and opening.is_first_run:
        message = (
            f"none of its first records has a field '{unseen[0]}' to split; check its spelling"
        )
        opening.problems.warn_once("missing column", f"{opening.source.name}: {message}")
    names = map(str.casefold, opening.settings.split)
    return settle_lists(opening, {name: values[name] for name in names}, arrays)


class FieldParser:
    def __init__(self, opening: Opening, separators: Mapping[str, str]) -> None:
        self._opening, self._separators = opening, separators
        self._records = RecordParser(opening)
        settings = opening.settings
        self._named = {*separators, *map(str.casefold, (*settings.group_by, settings.item or ""))}

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        tables = self._tables(text, first_line)
        return chained([table_batch(table, self._opening) for table in tables]), 0

    def _tables(self, text: bytes, first_line: int) -> Iterator[CellTable]:
        """The records in their order, whether the kernel has parsed them or Python."""
        table, size, done = self._new_table(), 0, 0
        parsed = self._records.parse_in_kernel(text)
        if parsed is None:
            for record in self._records.records(text, first_line):
                table.add_record(*record)
            yield table
            return
        for row, lines_before, raw in parsed.declined():
            table.add_records(parsed, done, row, first_line)
            line, number, done = as_text(raw), first_line + lines_before, row + 1
            if (items := self._records.read_line(line, number)) is not None:
                table.add_record(number, items, line)
                size += sum(map(len, items))
            if size > _MOST_BYTES:
                yield table
                table, size = self._new_table(), 0
        table.add_records(parsed, done, len(parsed), first_line)
        yield table

    def _new_table(self) -> CellTable:
        others = Column("" if self._opening.recipe or not self._opening.groups else None)
        table = CellTable([others], FlagMeanings(is_present), self._opening.problems.malformed)
        table.name_columns_by(self._column_of)
        return table

    def _column_of(self, name: str) -> Column | None:
        if name.casefold() not in self._named:
            return None
        return named_column(name.casefold(), self._opening.settings, self._separators, f"{name}=")
