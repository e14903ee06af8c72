"""Makes the parser for each delimited file, and checks that it is like the input before it."""

from collections.abc import Collection
from dataclasses import replace

from ....errors import ParasolError
from ....kernel._native import Block
from ....mining.batches import Batch
from ....state.settings import InputSettings
from ...decoding.lines import Parser
from ...guessing.basket_or_table import guess_shape, is_surely_table
from ...guessing.delimiter import rival_delimiter
from ...guessing.header import Header, header_index, is_like_data, numbers_the_places
from ...guessing.sample import Sample, take_sample
from ...problems import Problems
from ...resolve_settings import extension
from ...sources.sources import Source
from ..groups import Groups
from .rows import DelimitedParser, GroupedTableParser


class Tables:
    def __init__(
        self,
        settings: InputSettings,
        given: Collection[str],
        problems: Problems,
        groups: Groups | None,
    ) -> None:
        """`given` names the settings that the user passed in this run, which are never doubted."""
        self.settings = settings
        self._given, self._problems, self._groups = given, problems, groups

    def parser_for(self, source: Source, text: str) -> Parser | None:
        sample = self._sample(source, text)
        if source.may_grow and len(sample.rows) < self._rows_needed(sample):
            return None
        if not sample.rows and self.settings.format != "basket":
            return self._expecting_no_rows(DelimitedParser(sample, self._problems))
        self._settle_shape(sample)
        if self.settings.format == "basket":
            if numbers_the_places(sample.rows):
                sample = sample._replace(lines_to_skip=sample.rows[0].last_line)
            return DelimitedParser(sample, self._problems)
        index = header_index(sample.rows, self.settings.wanted_fields)
        header = Header.of(sample.rows[index])
        if self._groups:
            return GroupedTableParser(sample, self._problems, header, self.settings, self._groups)
        if self._shares_no_column(header) and is_like_data(sample.rows, index):
            raise self._problems.error(
                header.last_line,
                "this looks like data, and names none of the columns of earlier input "
                f"({', '.join(self.settings.spellings[:10])}); put the header above it",
            )
        return DelimitedParser(sample, self._problems, header, self._item_names(header))

    def _rows_needed(self, sample: Sample) -> int:
        """A basket; or a header and a row, below what may be a title."""
        if self.settings.format == "basket":
            return 1
        return (
            3 if sample.rows and sample.rows[0].extent == 1 and sample.rows[0].precedes_blank else 2
        )

    def _sample(self, source: Source, text: str) -> Sample:
        delimiter = self.settings.delimiter
        sample = take_sample(text, delimiter, extension(source.name) == "tsv")
        if "delimiter" in self._given:
            return sample
        if delimiter and (rival := rival_delimiter(text, delimiter)):
            raise ParasolError(
                f"{source.name}: its cells seem to be separated by '{rival}', but the checkpoint "
                f"was read with '{delimiter}'; pass the right one as --delimiter"
            )
        if not delimiter and sample.seems_unsplit and not source.start:
            self._problems.warn_once(
                "unsplit",
                f"{source.name}: every row is read as one cell; if a row holds several items, "
                "pass --delimiter, or remove the quotes around whole rows",
            )
        return sample

    def _settle_shape(self, sample: Sample) -> None:
        name = self._problems.name
        if self.settings.format is None:
            self.settings = replace(self.settings, format=guess_shape(sample.rows))
            if self.settings.format is None:
                raise ParasolError(
                    f"{name}: cannot tell whether the first row is a header or a basket; "
                    "pass --input-format table or --input-format basket"
                )
        elif (
            self.settings.format == "basket"
            and "format" not in self._given
            and sample.rows
            and is_surely_table(sample.rows)
        ):
            raise ParasolError(
                f"{name}: this looks like a table, but the input before it was baskets; "
                "give it a checkpoint of its own, or pass --input-format basket to confirm"
            )

    def _shares_no_column(self, header: Header) -> bool:
        known = {name.casefold() for name in self.settings.spellings}
        return bool(known) and known.isdisjoint(map(str.casefold, header.names))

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
