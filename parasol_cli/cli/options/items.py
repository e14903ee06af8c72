"""The options that change or drop single items."""

from dataclasses import dataclass
from typing import Annotated, ClassVar

from .declaring import flag, option


@dataclass(frozen=True)
class ItemOptions:
    HEADING: ClassVar = "Items"

    ignore: Annotated[
        list[str] | None,
        option("--ignore", metavar="REGEX", help="Drop items that contain a match. Repeatable."),
    ] = None
    lowercase: Annotated[bool, flag("--lowercase", help="Fold items to lower case.")] = False
