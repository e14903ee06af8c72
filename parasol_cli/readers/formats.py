"""Makes the parser for each file, and keeps what the files of one run must agree on."""

from dataclasses import replace

from ..batches import Batch, words_batch
from ..errors import ParasolError, UsageError
from ..kernel._native import Block, with_lf_ends
from ..settings import InputSettings
from ..text import as_text
from .choosing import extension
from .delimited import DelimitedParser, GroupedTableParser, Header
from .groups import Groups, ScatteredGroups, SortedGroups
from .layout import header_index, take_sample
from .lines import Parser
from .lookalike import lookalike_advice
from .problems import Problems
from .records import RecordParser, field_names
from .shape import guess_shape
from .sources import Source


class Formats:
    def __init__(self, settings: InputSettings, problems: Problems, is_guess: bool) -> None:
        """`is_guess` says that nobody asked for this format."""
        self.settings = settings
        self._problems = problems
        self._is_guess = is_guess
        self.groups: Groups | None = None
        if settings.group_by:
            self.groups = (SortedGroups if settings.sorted else ScatteredGroups)(problems)
        self._wanted = (*settings.columns, *settings.group_by, *filter(None, [settings.item]))
        if known := field_names(settings):
            for name in self._wanted:
                if name.casefold() not in map(str.casefold, known):
                    raise UsageError(f"there is no field '{name}'; choose from {', '.join(known)}")

    def parser_for(self, source: Source, sample: bytes) -> Parser | None:
        """None if a growing file has too little in it yet to say."""
        if self.settings.is_delimited:
            return self._delimited_parser(source, as_text(with_lf_ends(sample)))
        if self.settings.format != "words":
            return RecordParser(self.settings, self._problems, self.groups)
        if self._is_guess and (advice := lookalike_advice(sample)):
            message = f"{source.name}: {advice}, or --input-format words to confirm"
            self._problems.warn_once("lookalike", message)
        positional = self.settings.positional
        return lambda text, first_line, is_last: (words_batch(text, positional), 0)

    def _delimited_parser(self, source: Source, text: str) -> Parser | None:
        sample = take_sample(text, self.settings.delimiter, extension(source.name) == "tsv")
        if source.may_grow and len(sample.rows) < (1 if self.settings.format == "basket" else 2):
            return None
        if not sample.rows and self.settings.format != "basket":
            return self._expecting_no_rows(DelimitedParser(sample, self._problems))
        if self.settings.format is None:
            self.settings = replace(self.settings, format=guess_shape(sample.rows))
        if self.settings.format is None:
            raise ParasolError(
                f"{source.name}: cannot tell whether the first row is a header or a basket; "
                "pass --input-format table or --input-format basket"
            )
        if self.settings.format == "basket":
            return DelimitedParser(sample, self._problems)
        header = Header.of(sample.rows[header_index(sample.rows, self._wanted)])
        if self.groups:
            return GroupedTableParser(sample, self._problems, header, self.settings, self.groups)
        return DelimitedParser(sample, self._problems, header, self._item_names(header))

    def _expecting_no_rows(self, parser: Parser) -> Parser:
        """For a file that starts with nothing but blank rows: fine if that is all of it."""

        def parse(text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
            batch, unfinished = parser(text, first_line, is_last)
            block = Block(1)
            batch.fill(block, 0)
            if len(block):
                raise ParasolError(
                    f"{self._problems.name}: no complete row in the first 64 KiB; "
                    "remove the blank rows at the top, or pass --input-format basket"
                )
            return batch, unfinished

        return parse

    def _item_names(self, header: Header) -> list[str | None]:
        """Name each column as --columns or the first file that had it does."""
        picked = {header.place_of(name, self._problems): name for name in self.settings.columns}
        named = picked or dict(enumerate(header.names))
        spellings = {name.casefold(): name for name in (*named.values(), *self.settings.spellings)}
        self.settings = replace(self.settings, spellings=tuple(sorted(spellings.values())))
        return [
            spellings[named[place].casefold()] if place in named else None
            for place in range(len(header.names))
        ]
