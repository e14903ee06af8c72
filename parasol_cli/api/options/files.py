"""The options that say how a file is laid out."""

from typing import Annotated

from ...quantities import parse_size
from ...state.settings import InputFormat, parse_delimiter, parse_encoding
from .declaring import choice, flag, option
from .group import OptionGroup


class FileOptions(OptionGroup):
    HEADING = "Input files"

    input_format: Annotated[
        InputFormat | None,
        choice(
            "--input-format",
            choices=InputFormat,
            help="Default: by the extension (.csv, .tsv, .jsonl, .ndjson, .arff), else words.",
        ),
    ] = None
    header: Annotated[
        str | None,
        option("--header", metavar="A,B", help="Name the columns of a file that has no header."),
    ] = None
    split: Annotated[
        list[str] | None,
        option(
            "--split",
            metavar="COLUMN",
            help="Make an item of each element of the list in this column. Repeatable.",
        ),
    ] = None
    group_by: Annotated[
        list[str] | None,
        option(
            "--group-by", metavar="A,B", help="Rows that agree in these columns are one basket."
        ),
    ] = None
    item: Annotated[
        str | None, option("--item", metavar="COLUMN", help="With --group-by: the column of items.")
    ] = None
    sorted: Annotated[
        bool, flag("--sorted", help="Each group's rows are adjacent, so stream them.")
    ] = False
    regex: Annotated[
        str | None,
        option("--regex", metavar="REGEX", help="Make a name=value item of each named group."),
    ] = None
    delimiter: Annotated[
        str | None,
        option(
            "--delimiter",
            metavar="CHAR",
            parse=parse_delimiter,
            help="What separates cells. Default: detect comma, semicolon, tab or pipe.",
        ),
    ] = None
    encoding: Annotated[
        str | None,
        option(
            "--encoding",
            metavar="NAME",
            parse=parse_encoding,
            help="Such as cp1252 or shift_jis. Default: detect UTF-8 or UTF-16.",
        ),
    ] = None
    max_line: Annotated[
        int | None,
        option(
            "--max-line",
            metavar="SIZE",
            parse=parse_size,
            help="Refuse a longer line. Default: 64MiB.",
        ),
    ] = None
