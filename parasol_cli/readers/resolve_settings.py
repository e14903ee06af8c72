"""Settles the input settings from the options, the file names and the checkpoint being resumed."""

import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ..errors import UsageError
from ..files.chunks import STDIN, display_name, is_unmatched_pattern
from ..files.urls import is_url
from ..state.plain_summary import PlainSummary
from ..state.settings import InputFormat, InputSettings
from .setting_checks import check_settings
from .sources.sources import Held
from .sources.tables.table import TABLE_MAGIC_SIZE, table_kind

# A format's extension, then whatever compression and rotation have added: ".csv.2.gz".
_EXTENSION = re.compile(
    r"\.(csv|tsv|jsonl|ndjson|arff|log|txt|parquet|parq|pq|arrows?|feather)"
    r"(?:[._-]\d[\dT_:-]*|\.(?:gz|zst|zstd|bz2|xz))*\Z",
    re.IGNORECASE,
)
_FORMATS: dict[str | None, InputFormat | None] = {
    **dict.fromkeys(("csv", "tsv")),
    **dict.fromkeys(("jsonl", "ndjson"), "jsonl"),
    **dict.fromkeys(("parquet", "parq", "pq", "arrow", "arrows", "feather"), "table"),
    "arff": "arff",
}


def extension(path: str) -> str | None:
    match = _EXTENSION.search(os.path.basename(display_name(path)))
    return match[1].lower() if match else None


def why_format(settings: InputSettings, path: str) -> str:
    """The reason for a format that the user did not name."""
    if _format_of(path) == settings.format:
        found = extension(path)
        if settings.format == "table" and not found:
            return "it is a Parquet or Arrow file"
        is_telling = found and settings.format != "words"
        return f"the name has .{found}" if is_telling else "neither name nor options say otherwise"
    if settings.regex:
        return "--regex is given"
    return "an option names columns" if _names_columns(settings) else "the input before it was"


def choose_settings(
    given: Mapping[str, Any], paths: Sequence[str], old: PlainSummary, old_name: str = ""
) -> InputSettings:
    """`given` holds the options that the user passed, under InputSettings' field names."""
    settings = replace(old.settings, **given)
    if "format" not in given:
        inherits = bool(old.n) or old.settings != InputSettings()
        settings = replace(settings, format=_implied_format(settings, given, paths, inherits))
    elif (settings.format, old.settings.format) == ("table", "w3c"):
        settings = replace(settings, format="w3c")  # The first run met a #Fields line.
    # Lines that --where has passed over count as read, though they made no transaction.
    if old.n or (old.settings.where and old.positions):
        if conflict := old.settings.conflict_with(settings):
            raise UsageError(
                f"{old_name}: it was read with {conflict[0]}, but this run has {conflict[1]}, "
                "which would change what an item means; match it, or start a new checkpoint"
            )
        settings = replace(settings, columns=old.settings.columns)
    check_settings(settings)
    return settings


def _implied_format(
    settings: InputSettings, given: Mapping[str, Any], paths: Sequence[str], inherits: bool
) -> InputFormat | None:
    if "regex" in given:
        return "regex"
    by_name = {_format_of(path): display_name(path) for path in paths if _has_telling_name(path)}
    if settings.events:  # It finds JSON line by line, whatever the file is called.
        by_name = {("words" if one == "jsonl" else one): name for one, name in by_name.items()}
    if "table" in by_name or "basket" in by_name:
        by_name.pop(None, None)  # A CSV file can be either.
    if inherits:
        # An extension that says nothing, such as .log, leaves the choice to the checkpoint.
        by_name.pop("words", None)
        # Nor may .arff overrule a checkpoint, which can be older than that format.
        by_name.pop("arff", None)
        if settings.is_delimited:
            by_name.pop(None, None)
        # A typed table suits any of these. As bare baskets it is read only on request.
        if settings.format == "jsonl" or (settings.is_delimited and settings.has_header):
            by_name.pop("table", None)
        if settings.format == "jsonl":
            by_name.pop("basket", None)
        if not by_name:
            return settings.format
    if len(by_name) > 1:
        first, second = list(by_name.values())[:2]
        raise UsageError(
            f"{first} and {second} seem to be in different formats; "
            "read them in separate runs, or choose one with --input-format"
        )
    implied = next(iter(by_name)) if by_name else "words"
    if implied == "arff" and (settings.positional or settings.delimiter):
        implied = "words"
    if settings.events and not settings.header:
        return implied or "table"
    if implied in ("words", "basket", None) and _names_columns(settings):
        return "table"
    return None if implied == "words" and settings.delimiter else implied


def _names_columns(settings: InputSettings) -> bool:
    return bool(settings.wanted_fields or settings.header or settings.bins)


def _has_telling_name(path: str) -> bool:
    if is_url(path):
        return bool(extension(path)) or "*" not in path
    return path != STDIN and not is_unmatched_pattern(path)


def _format_of(path: str) -> InputFormat | None:
    if isinstance(path, Held) and path.implied_format:
        return path.implied_format
    found = extension(path)
    return "table" if not found and _starts_as_table(path) else _FORMATS.get(found, "words")


def _starts_as_table(path: str) -> bool:
    """Hive and Athena give their Parquet files no extension."""
    if os.path.isfile(path):
        with suppress(OSError), open(path, "rb") as file:
            return table_kind(file.read(TABLE_MAGIC_SIZE)) is not None
    return False
