"""A table reaches the parsers as text that parasol wrote itself, so nothing about it is guessed.

Its source brings the settings that describe this text. They hold for that source alone, and the
checkpoint keeps the user's. That is why a frame, a list of dicts and a CSV file all make
checkpoints of the format `table`, which merge.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..kernel._native import Recipe
from ..state.settings import InputSettings
from ..text import item_bytes


def without_own(
    settled: InputSettings, before: InputSettings, own: Mapping[str, Any]
) -> InputSettings:
    """What a source has settled, for the inputs after it and for the checkpoint."""
    kept = replace(settled, **{name: getattr(before, name) for name in own})
    is_table_as_json = before.format == "table" and settled.format == "jsonl"
    if is_table_as_json and not kept.group_by:
        from .formats.columns import spelt_as_first_seen

        return spelt_as_first_seen(own["header"], kept)
    return kept


def recipe_for_json(recipe: Recipe | None, settings: InputSettings) -> Recipe | None:
    """A table's parser picks --columns itself, but that of JSON leaves it to a recipe."""
    if recipe is None and settings.columns:
        recipe = Recipe()
        for name in settings.columns:
            recipe.add_column(item_bytes(name))
    if recipe:
        recipe.names_nest = True
    return recipe
