"""The options that say which records count, and which of their parts."""

from dataclasses import dataclass
from typing import Annotated, ClassVar

from .declaring import flag, option


@dataclass(frozen=True)
class RecordOptions:
    HEADING: ClassVar = "Records and fields"

    positional: Annotated[
        bool, flag("--positional", help="Make each word an item with its position, as in 3:Failed.")
    ] = False
    columns: Annotated[
        list[str] | None,
        option("--columns", metavar="A,B", help="Use only these columns or fields."),
    ] = None
