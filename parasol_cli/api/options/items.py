"""The options that change or drop single items."""

from typing import Annotated

from .declaring import flag, option
from .group import OptionGroup


class ItemOptions(OptionGroup):
    HEADING = "Items"

    ignore: Annotated[
        list[str] | None,
        option("--ignore", metavar="REGEX", help="Drop items that contain a match. Repeatable."),
    ] = None
    lowercase: Annotated[bool, flag("--lowercase", help="Fold items to lower case.")] = False
    normalize: Annotated[
        bool, flag("--normalize", help="Fold Unicode forms and odd spaces, and drop colour codes.")
    ] = False
    bins: Annotated[
        list[str] | None,
        option(
            "--bins",
            metavar="COLUMN[=EDGES]",
            help="Count a column's numbers in ranges, on 1-2-5 edges or those given, "
            "as in ms=0,100,250. Repeatable.",
        ),
    ] = None
