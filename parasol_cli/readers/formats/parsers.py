"""Picks the parser for a file. Each is imported only when it is needed."""

from dataclasses import replace
from functools import partial

from ...text import as_text
from ..advice import wrong_format
from ..resolve_settings import why_format
from .opening import Opened, Opening
from .words import open_words


def open_parser(opening: Opening) -> Opened | None:
    """None if a growing file has too little in it yet to say."""
    settings, text = opening.settings, as_text(opening.sample)
    guesses = []
    if opening.form.encoding and "encoding" not in opening.given:
        guesses.append(f"the encoding is {opening.form.encoding}, because its first bytes show it")
    may_be_w3c = settings.format in (None, "table") and not (settings.header or settings.spellings)
    if opening.is_first_run and may_be_w3c and wrong_format.has_fields_line(text):
        # As a table, "#Fields:" would name the first column, and shift all the others.
        opening = opening._replace(settings=replace(settings, format="w3c"))
        guesses.append("the format is w3c, because a #Fields line names the columns")
    elif opening.is_format_guessed and settings.format:
        reason = why_format(settings, opening.source.name)
        guesses.append(f"the format is {settings.format}, because {reason}")
    if settings.split and opening.is_first_run and opening.settings.format in ("w3c", "arff"):
        from .lists import settle_lists_by_reading

        lists = settle_lists_by_reading(opening, partial(_open, text=text))
        opening, guesses = lists.opening, guesses + lists.guesses
    opened = _open(opening, text)
    return opened and opened._replace(guesses=(*guesses, *opened.guesses))


def _open(opening: Opening, text: str) -> Opened | None:
    settings = opening.settings
    if settings.is_delimited:
        from .delimited.layout import open_delimited

        return open_delimited(opening)
    if settings.format == "w3c":
        from .declared.w3c import open_w3c

        return open_w3c(opening)
    if settings.format == "arff":
        from .declared.arff import open_arff

        return open_arff(opening)
    if settings.format == "spmf":
        from .declared.spmf import open_spmf

        return open_spmf(opening)
    if settings.format != "words":
        return _open_records(opening, text)
    if settings.events and opening.recipe:
        from ..events.parser import open_events

        return open_events(opening, opening.recipe)
    if opening.is_format_guessed and (
        advice := wrong_format.advice_on_words(text, settings, opening.given)
    ):
        advice.warn(opening.problems, settings)
    return open_words(opening)


def _open_records(opening: Opening, text: str) -> Opened:
    from .records import open_records

    settings = opening.settings
    if settings.format == "jsonl":
        if wrong_format.is_json_document(text):
            obstacle = "jsonl is one record per line"
            raise wrong_format.JSON_DOCUMENT.as_refusal(opening.source.name, obstacle)
        if opening.is_first_run and (advice := wrong_format.advice_on_json(text, settings)):
            advice.warn(opening.problems, settings)
    if settings.split or settings.group_by:
        from .fields import open_fields

        return open_fields(opening)
    return open_records(opening)
