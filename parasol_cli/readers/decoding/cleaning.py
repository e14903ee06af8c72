"""What --normalize does to lines before they are parsed. `items.normalize` does the rest."""

from ...kernel._native import cleaned
from ...mining.batches import Batch
from ...state.settings import InputSettings
from .lines import Parser


def cleaning(parser: Parser, settings: InputSettings) -> Parser:
    """Colour codes hide a line's structure, and odd spaces hide where its words end."""
    if not settings.normalize:
        return parser
    # In other formats, a plain space could split a value that an odd one holds together.
    plain_spaces = settings.format == "words"

    def parse(text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        return parser(cleaned(text, plain_spaces), first_line, is_last)

    return parse
