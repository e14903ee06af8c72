"""All the options that say how input becomes transactions."""

from typing import Any

from .files import FileOptions
from .items import ItemOptions
from .records import RecordOptions

_COMMA_SEPARATED = ("columns", "group_by", "header")


class InputOptions(ItemOptions, RecordOptions, FileOptions):
    def given(self) -> dict[str, Any]:
        """The options that were passed, under InputSettings' field names."""
        given = {}
        for name, value in vars(self).items():
            if value and name in _COMMA_SEPARATED:
                texts = [value] if isinstance(value, str) else value
                value = [part.strip() for text in texts for part in text.split(",") if part.strip()]
            if value:
                setting = "format" if name == "input_format" else name
                given[setting] = tuple(value) if isinstance(value, list) else value
        return given
