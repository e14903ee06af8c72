"""Refuses input settings that make no sense together, before anything is read."""

import re
from collections.abc import Sequence

from ..errors import UsageError
from ..state.settings import DELIMITED, WITH_FIELDS, InputSettings, parse_delimiter, parse_encoding
from .items.bins import check_bins
from .weights import check_weight

_NEED_FIELDS = ("columns", "group_by", "split", "bins")
_APPLIES_TO = {
    "positional": ("words",),
    "regex": ("regex",),
    "delimiter": (*DELIMITED, "w3c"),
}


def check_settings(settings: InputSettings) -> None:
    _check_format(settings)
    check_bins(settings)
    check_weight(settings)
    if bool(settings.group_by) != bool(settings.item):
        raise UsageError("--group-by COLUMN and --item COLUMN go together; pass both")
    if settings.sorted and not settings.group_by:
        raise UsageError("--sorted describes groups; pass --group-by and --item too")
    if settings.columns and settings.group_by:
        raise UsageError("--columns does not go with --group-by, where --item picks the column")
    for pattern in settings.ignore:
        _compiled(pattern, "--ignore")
    if settings.format == "regex" and not _compiled(settings.regex or "", "--regex").groupindex:
        raise UsageError(r"--regex needs named groups, such as 'user (?P<user>\w+)'")
    if settings.wanted_fields:
        _check_field_names(settings)
    if settings.encoding:
        parse_encoding(settings.encoding)
    if settings.delimiter is not None:
        parse_delimiter(settings.delimiter)


def _check_format(settings: InputSettings) -> None:
    applies_to: dict[str, Sequence[str | None]] = dict(_APPLIES_TO)
    if not settings.has_fields:
        applies_to |= dict.fromkeys(_NEED_FIELDS, WITH_FIELDS)
    if settings.events:  # Any line of a log may have fields.
        applies_to.pop("columns", None)
        applies_to.pop("bins", None)
    if not (settings.is_delimited and settings.has_header):
        applies_to["header"] = ("table", "onehot", "w3c")
    for name, formats in applies_to.items():
        if getattr(settings, name) and settings.format not in formats:
            raise UsageError(
                f"{settings.describe(name)} does not go with {settings.describe('format')}; "
                f"it needs --input-format {' or '.join(filter(None, formats))}"
            )
    if settings.format == "onehot" and (settings.split or settings.group_by):
        raise UsageError(
            "--split and --group-by do not go with onehot, whose columns are the items"
        )
    picked = {name.casefold() for name in settings.columns}
    for name in settings.split if picked else ():
        if picked.isdisjoint([name.casefold(), name.casefold().partition(".")[0]]):
            raise UsageError(f"--columns leaves out '{name}', which --split names; add it")


def _compiled(pattern: str, flag: str) -> re.Pattern[str]:
    try:
        return re.compile(pattern)
    except (re.error, OverflowError, RecursionError) as error:
        raise UsageError(f"{flag} '{pattern}' is no regular expression: {error}") from error


def _check_field_names(settings: InputSettings) -> None:
    from .formats.records import field_names

    if known := field_names(settings):
        for name in settings.wanted_fields:
            if name.casefold() not in map(str.casefold, known):
                raise UsageError(f"there is no field '{name}'; choose from {', '.join(known)}")
