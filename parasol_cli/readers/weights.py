"""--weight: how many times each record counts.

The weight is a field, which the recipe reads, or the count that `uniq -c` puts before a line.
"""

import re

from ..errors import ParasolError, UsageError
from ..kernel._native import Block, CountedLines, count_newlines
from ..mining.batches import Batch
from ..state.settings import LEADING_COUNT, InputSettings
from ..text import as_text
from .advice.advice import Advice
from .decoding.lines import Parser
from .problems import FileProblems

_COUNTS = Advice.of("the output of uniq -c", "--weight", LEADING_COUNT, doubts_format=False)
# GNU's uniq pads its counts to seven places, and BSD's to four.
_PADDED_COUNT = re.compile(rb"(?=[ \d]{6}\d |[ \d]{3}\d ) *[1-9]\d* ")
_SAMPLE_LINES = 200


def check_weight(settings: InputSettings) -> None:
    if settings.weight and settings.group_by:
        raise UsageError(
            "--weight does not go with --group-by, where several rows make one transaction; "
            "write each group as one row with its weight, and use --split"
        )
    if settings.weight_field and not settings.has_fields:
        raise UsageError(
            f"{settings.describe('weight')} names a field, and {settings.describe('format')} has "
            f"none; for a count at the start of each line, as from uniq -c, {_COUNTS.fix}"
        )


def without_counts(sample: bytes, settings: InputSettings, name: str) -> bytes:
    """A file's first lines as its parser will get them."""
    if settings.weight == LEADING_COUNT:
        counted = CountedLines(sample)
        if settings.is_delimited and len(counted.bad_lines()) == len(sample.splitlines()) > 0:
            raise ParasolError(
                f"{name}: --weight 1 needs a count and a space at the start of each line; "
                "for a column, pass its name, and --header if the file has no names"
            )
        return counted.bare()
    is_sought_in_header = settings.is_delimited and settings.weight not in (None, *settings.header)
    if is_sought_in_header and _has_counts(sample):
        raise _COUNTS.as_refusal(name, f"--weight names a column, '{settings.weight}'")
    return sample


def _has_counts(sample: bytes) -> bool:
    lines = sample.splitlines()[:_SAMPLE_LINES]
    return any(line.startswith(b" ") for line in lines) and all(map(_PADDED_COUNT.match, lines))


def weighing(
    parser: Parser, settings: InputSettings, problems: FileProblems, keeps_lines: bool
) -> Parser:
    if settings.weight == LEADING_COUNT:
        return _reading_counts(parser, problems, keeps_lines)
    return _reporting_bad_values(parser, settings.weight, problems) if settings.weight else parser


def _reading_counts(parser: Parser, problems: FileProblems, keeps_lines: bool) -> Parser:
    def parse(text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        counted = CountedLines(text)
        batch, unfinished = parser(counted.bare(), first_line, is_last)
        for lines_before, cause in counted.bad_lines():
            # The lines of an unfinished record will come again.
            if not unfinished or lines_before < count_newlines(text) - unfinished:
                problems.malformed(first_line + lines_before, f"its count {as_text(cause)}")
        offset = 0

        def fill(block: Block, start: int) -> int:
            nonlocal offset
            first_row = len(block)
            stop = batch.fill(block, start)
            offset = counted.weigh(block, first_row, offset if start else 0)
            if not keeps_lines:
                block.forget_lines()
            return stop

        return batch._replace(fill=fill), unfinished

    return parse


def _reporting_bad_values(parser: Parser, field: str, problems: FileProblems) -> Parser:
    """The recipe finds a bad weight only while a block is filled, and knows no line numbers."""

    def parse(text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        batch, unfinished = parser(text, first_line, is_last)

        def fill(block: Block, start: int) -> int:
            stop = batch.fill(block, start)
            records, first, cause = block.take_refusals()
            if records:
                line = first_line + _lines_before(first, text)
                problems.malformed(line, f"the weight '{field}' {as_text(cause)}", records)
            return stop

        return batch._replace(fill=fill), unfinished

    return parse


def _lines_before(record: bytes, text: bytes) -> int:
    wanted = record.partition(b"\n")[0].strip()
    places = (place for place, line in enumerate(text.split(b"\n")) if line.strip() == wanted)
    return next(places, 0)
