"""The options that say which records count, and which of their parts."""

from typing import Annotated

from .declaring import flag, option
from .group import OptionGroup


class RecordOptions(OptionGroup):
    HEADING = "Records and fields"

    positional: Annotated[
        bool, flag("--positional", help="Make each word an item with its position, as in 3:Failed.")
    ] = False
    columns: Annotated[
        list[str] | None,
        option("--columns", metavar="A,B", help="Use only these columns or fields."),
    ] = None
    where: Annotated[
        list[str] | None,
        option(
            "--where",
            metavar="CONDITION",
            help="Use only records that meet it, such as level=error, 'status>=500', "
            "'path~^/api' or, for the whole line, '~timeout'. Repeat it to require several.",
        ),
    ] = None
    message: Annotated[
        str | None,
        option(
            "--message",
            metavar="FIELD",
            help="Split this field into words, and keep only --columns beside them.",
        ),
    ] = None
    weight: Annotated[
        str | None,
        option(
            "--weight",
            metavar="FIELD",
            help="Count each record as often as this field says; 1 means the count that "
            "uniq -c puts first.",
        ),
    ] = None
    events: Annotated[
        bool,
        flag("--events", help="Read a log as events: a level, a source and a message's template."),
    ] = False
    templates: Annotated[
        bool, flag("--templates", help="Read each line, or each --message, as a log template.")
    ] = False
