"""Checks the settings that select records and their parts, and makes the kernel's recipe."""

from ...errors import UsageError
from ...kernel._native import Recipe
from ...state.settings import ARRIVAL_TIME, FOUND_TIME, InputSettings
from ...state.template_items import token_of
from ...text import item_bytes
from .conditions import for_kernel, parse_conditions


def make_recipe(settings: InputSettings, marks_sides: bool, keeps_lines: bool) -> Recipe | None:
    """None where a record's items are its transaction as they stand."""
    _check(settings)
    has_stamps = settings.time not in (None, ARRIVAL_TIME)
    changes_records = settings.where or settings.message or settings.has_tokens or has_stamps
    # Where there is a header, the parser can pick the columns alone.
    picks_fields = settings.columns and not settings.has_header
    if not (changes_records or picks_fields or marks_sides or keeps_lines or settings.weight):
        return None
    recipe = Recipe()
    recipe.names_nest = not settings.has_header
    recipe.parser_picks_items = settings.has_header and settings.format not in ("table", "w3c")
    recipe.templates, recipe.events = settings.has_tokens, settings.events
    recipe.positional = settings.positional
    recipe.normalizes = settings.normalize
    recipe.marks_sides, recipe.keeps_lines = marks_sides, keeps_lines
    if settings.group_by:  # The recipe only judges the rows, which formats/groups.py gathers.
        recipe.marks_sides, recipe.gives_fields = True, False
    for name in settings.columns:
        recipe.add_column(item_bytes(name))
    if settings.format == "combined":
        from ..formats.records.access_log import OPTIONAL_FIELDS

        for name in OPTIONAL_FIELDS:
            recipe.add_optional_field(item_bytes(name))
    if settings.message:
        recipe.set_message(item_bytes(settings.message))
    if settings.weight_field:
        recipe.set_weight(item_bytes(settings.weight_field))
    elif settings.weight:  # readers/weights.py finds each row's count by its line.
        recipe.keeps_lines = True
    for condition in parse_conditions(settings.where):
        recipe.add_condition(for_kernel(condition))
    if has_stamps:
        fields = "" if settings.time == FOUND_TIME else settings.time
        recipe.find_stamps(item_bytes(fields or ""), item_bytes(settings.time_format or ""))
    return recipe


def _check(settings: InputSettings) -> None:
    format_ = settings.describe("format")
    if settings.events and settings.templates:
        raise UsageError("--events does not go with --templates; pass one of them")
    if settings.events and not (settings.has_fields or settings.format in ("words", None)):
        raise UsageError(f"--events reads logs, and {format_} is none; drop one of the two")
    if settings.message and not (settings.has_fields or settings.events):
        raise UsageError(
            f"--message names a field, and {format_} has none; "
            "drop it, or name the format, such as --input-format jsonl"
        )
    for name in ("message", "templates", "events"):
        if getattr(settings, name) and settings.group_by:
            raise UsageError(f"--{name} does not go with --group-by, where --item picks the column")
    if settings.has_tokens and settings.positional:
        flag = "--events" if settings.events else "--templates"
        raise UsageError(f"--positional does not go with {flag}, which keep positions already")
    for name in settings.columns if settings.has_tokens else ():
        if token_of(item_bytes(name + "=")):
            raise UsageError(f"the column '{name}' would pass for a word of a template; rename it")
    if settings.templates and settings.format != "words" and not settings.message:
        raise UsageError(
            f"--templates needs to know where the text is in {format_}; "
            "pass --message FIELD, or --input-format words for whole lines"
        )
