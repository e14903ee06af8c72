"""What --normalize does to lines before they are parsed. `items.normalize` does the rest."""

from ...kernel._native import cleaned
from ...mining.batches import Batch
from ...state.settings import InputSettings
from .lines import Parser


def cleaned_lines(text: bytes, settings: InputSettings) -> bytes:
    """Colour codes hide a line's structure, and odd spaces hide where its words end."""
    # In other formats, a plain space could split a value that an odd one holds together.
    return cleaned(text, settings.format == "words") if settings.normalize else text


def cleaning(parser: Parser, settings: InputSettings) -> Parser:
    def parse(text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        return parser(cleaned_lines(text, settings), first_line, is_last)

    return parse if settings.normalize else parser
