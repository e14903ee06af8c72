"""Makes the parser for each delimited file, and checks that it is like the input before it."""

from dataclasses import replace

from ....errors import ParasolError
from ....kernel._native import Block, with_lf_ends
from ....mining.batches import Batch
from ....state.settings import InputSettings
from ....text import as_text
from ...decoding.lines import Parser
from ...guessing.basket_or_table import guess_shape, is_surely_table
from ...guessing.delimiter import rival_delimiter
from ...guessing.header import Header, header_index, is_like_data, numbers_the_places
from ...guessing.sample import Sample, take_sample
from ...problems import FileProblems
from ...resolve_settings import extension
from ..opening import Opened, Opening
from .rows import DelimitedParser, GroupedTableParser


def open_delimited(opening: Opening) -> Opened | None:
    settings, problems = opening.settings, opening.problems
    sample = _sample(opening)
    if opening.source.may_grow and len(sample.rows) < _rows_needed(settings, sample):
        return None
    if not sample.rows and settings.format != "basket":
        return Opened(
            _expecting_no_rows(DelimitedParser(sample, problems), problems.name), settings
        )
    settings = _with_shape(opening, sample)
    if settings.format == "basket":
        if numbers_the_places(sample.rows):
            sample = sample._replace(lines_to_skip=sample.rows[0].last_line)
        return Opened(DelimitedParser(sample, problems, recipe=opening.recipe), settings)
    index = header_index(sample.rows, settings.wanted_fields)
    header = Header.of(sample.rows[index])
    if opening.groups:
        return Opened(
            GroupedTableParser(sample, problems, header, settings, opening.groups), settings
        )
    if _shares_no_column(header, settings) and is_like_data(sample.rows, index):
        raise problems.error(
            header.last_line,
            "this looks like data, and names none of the columns of earlier input "
            f"({', '.join(settings.spellings[:10])}); put the header above it",
        )
    names, settings = _item_names(header, settings, problems)
    if opening.recipe:
        names = [picked or name for picked, name in zip(names, header.names, strict=True)]
    return Opened(DelimitedParser(sample, problems, header, names, opening.recipe), settings)


def _rows_needed(settings: InputSettings, sample: Sample) -> int:
    """A basket; or a header and a row, below what may be a title."""
    if settings.format == "basket":
        return 1
    return 3 if sample.rows and sample.rows[0].extent == 1 and sample.rows[0].precedes_blank else 2


def _sample(opening: Opening) -> Sample:
    source, delimiter = opening.source, opening.settings.delimiter
    text = as_text(with_lf_ends(opening.sample))
    sample = take_sample(text, delimiter, extension(source.name) == "tsv")
    if "delimiter" in opening.given:
        return sample
    if delimiter and (rival := rival_delimiter(text, delimiter)):
        raise ParasolError(
            f"{source.name}: its cells seem to be separated by '{rival}', but the checkpoint "
            f"was read with '{delimiter}'; pass the right one as --delimiter"
        )
    if not delimiter and sample.seems_unsplit and not source.start:
        opening.problems.warn_once(
            "unsplit",
            f"{source.name}: every row is read as one cell; if a row holds several items, "
            "pass --delimiter, or remove the quotes around whole rows",
        )
    return sample


def _with_shape(opening: Opening, sample: Sample) -> InputSettings:
    settings, name = opening.settings, opening.source.name
    if settings.format is None:
        shape = guess_shape(sample.rows)
        if shape.is_sure:
            return replace(settings, format=shape.value)
        raise ParasolError(
            f"{name}: cannot tell whether the first row is a header or a basket; "
            "pass --input-format table or --input-format basket"
        )
    is_assumed_basket = settings.format == "basket" and "format" not in opening.given
    if is_assumed_basket and sample.rows and is_surely_table(sample.rows):
        raise ParasolError(
            f"{name}: this looks like a table, but the input before it was baskets; "
            "give it a checkpoint of its own, or pass --input-format basket to confirm"
        )
    return settings


def _shares_no_column(header: Header, settings: InputSettings) -> bool:
    known = {name.casefold() for name in settings.spellings}
    return bool(known) and known.isdisjoint(map(str.casefold, header.names))


def _expecting_no_rows(parser: Parser, name: str) -> Parser:
    """For a file that starts with nothing but blank rows: fine if that is all of it."""

    def parse(text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        batch, unfinished = parser(text, first_line, is_last)
        block = Block(1)
        batch.fill(block, 0)
        if len(block):
            raise ParasolError(
                f"{name}: no complete row in the first 64 KiB; "
                "remove the blank rows at the top, or pass --input-format basket"
            )
        return batch, unfinished

    return parse


def _item_names(
    header: Header, settings: InputSettings, problems: FileProblems
) -> tuple[list[str | None], InputSettings]:
    """Name each column as --columns or the first file that had it does, and keep the new names."""
    for name in settings.wanted_fields:
        header.place_of(name, problems)
    picked = {header.place_of(name, problems): name for name in settings.columns}
    named = picked or dict(enumerate(header.names))
    spellings = {name.casefold(): name for name in (*named.values(), *settings.spellings)}
    names = [
        spellings[named[place].casefold()] if place in named else None
        for place in range(len(header.names))
    ]
    return names, replace(settings, spellings=tuple(sorted(spellings.values())))
