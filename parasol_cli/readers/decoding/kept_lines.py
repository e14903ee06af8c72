"""Gives a batch its lines twice, for `label`: as the parser got them, and as they are printed."""

import re
from collections.abc import Iterable, Iterator

from ...mining.batches import Batch
from .encoding import TextForm
from .lines import Parser

_LONE_CR = re.compile(rb"\r(?!\n)")


def keeping_parsed_text(parser: Parser) -> Parser:
    def parse(text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        batch, unfinished = parser(text, first_line, is_last)
        return batch._replace(parsed_text=text), unfinished

    return parse


def with_printable_text(
    batches: Iterable[Batch], form: TextForm, splits_at_any_cr: bool
) -> Iterator[Batch]:
    """Each line ends in LF or CRLF. UTF-16 and UTF-32, which no id can precede, become UTF-8."""
    for batch in batches:
        text = form.sample(batch.text) if len(form.line_end) > 1 else batch.text
        if splits_at_any_cr or form.ends_lines_with_cr:
            text = _LONE_CR.sub(b"\n", text)
        yield batch._replace(text=text)
