"""Picks the parser for a file."""

from ...errors import ParasolError
from ...text import as_text
from ..guessing.wrong_format import DOCUMENT_ADVICE, advice_on_words, is_json_document
from .delimited.tables import open_delimited
from .opening import Opened, Opening
from .records import open_records
from .words import open_words


def open_parser(opening: Opening) -> Opened | None:
    """None if a growing file has too little in it yet to say."""
    settings, name = opening.settings, opening.source.name
    if settings.is_delimited:
        return open_delimited(opening)
    if settings.format == "jsonl" and is_json_document(as_text(opening.sample)):
        raise ParasolError(f"{name}: {DOCUMENT_ADVICE}")
    if settings.format != "words":
        return open_records(opening)
    if opening.is_format_guessed and (advice := advice_on_words(opening.sample)):
        message = f"{name}: {advice}, or --input-format words to confirm"
        opening.problems.warn_once("wrong format", message)
    return open_words(opening)
