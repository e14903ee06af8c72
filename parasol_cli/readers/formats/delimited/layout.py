"""Settles a delimited file's delimiter and format, and checks that it is like earlier input."""

from dataclasses import replace

from ....errors import ParasolError
from ....kernel._native import Block, with_lf_ends
from ....mining.batches import Batch
from ....state.settings import InputSettings, delimiter_name
from ....text import as_text
from ...advice.advice import Advice
from ...advice.lookalikes import advice_on_rows, likeliest_reading
from ...decoding.lines import Parser
from ...guessing.basket_header import numbered_places
from ...guessing.basket_or_table import guess_shape, is_surely_table
from ...guessing.delimiter import rival_delimiter
from ...guessing.sample import Sample, take_sample
from ...resolve_settings import extension
from ..opening import Opened, Opening
from .baskets import BasketParser, open_baskets
from .tables import open_table


def open_delimited(opening: Opening) -> Opened | None:
    settings = opening.settings
    sample = _sample(opening)
    if opening.source.may_grow and len(sample.rows) < _rows_needed(settings, sample):
        return None
    if not sample.rows and (settings.format != "basket" or settings.split):
        parser = BasketParser(opening._replace(recipe=None), sample, None)
        return Opened(_expecting_no_rows(parser, opening.source.name), settings)
    settings, guesses = _with_shape(opening, sample)
    if sample.has_quoted_rows:
        settings = replace(settings, quoted_rows=True)
    settled = opening._replace(settings=settings)
    opened = open_table(settled, sample) if settings.has_header else open_baskets(settled, sample)
    if opening.is_first_run and (advice := advice_on_rows(sample, settings, opening.given)):
        advice.warn(opening.problems, settings)
    return opened._replace(guesses=(*sample.guesses, *guesses, *opened.guesses))


def _rows_needed(settings: InputSettings, sample: Sample) -> int:
    """A row, below any header and what may be a title."""
    if settings.header or not sample.rows:
        return 1
    first = sample.rows[0]
    if settings.format == "basket" and not settings.split:
        return 1 if numbered_places(first) is None else 2
    return 3 if first.extent == 1 and first.precedes_blank else 2


def _sample(opening: Opening) -> Sample:
    name, settings = opening.source.name, opening.settings
    text = as_text(with_lf_ends(opening.sample))
    # A checkpoint that has counted the row "tea,jam" as one item must go on doing so.
    may_unquote = opening.is_first_run or settings.quoted_rows
    sample = take_sample(text, settings, extension(name) == "tsv", may_unquote)
    inherited = settings.delimiter if "delimiter" not in opening.given else None
    if inherited and (rival := rival_delimiter(text, inherited)):
        advice = Advice.of(f"cells separated by '{rival}'", "--delimiter", delimiter_name(rival))
        raise advice.as_refusal(name, f"the checkpoint was read with '{inherited}'")
    return sample


def _with_shape(opening: Opening, sample: Sample) -> tuple[InputSettings, list[str]]:
    settings, name = opening.settings, opening.source.name
    if settings.format is None:
        shape = guess_shape(sample.rows)
        if shape.is_sure:
            guess = f"the format is {shape.value}, because {shape.reason}"
            return replace(settings, format=shape.value), [guess]
        advice = likeliest_reading(sample, settings)
        raise ParasolError(
            f"{name}: cannot tell whether the first row is a header, so it needs --input-format "
            f"table or --input-format basket; it looks most like {advice.looks_like}; {advice.fix}"
        )
    is_assumed_basket = not settings.has_header and "format" not in opening.given
    if is_assumed_basket and sample.rows and is_surely_table(sample.rows):
        raise ParasolError(
            f"{name}: this looks like a table, but the input before it was baskets; "
            "give it a checkpoint of its own, or to confirm, pass --input-format basket"
        )
    return settings, []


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
