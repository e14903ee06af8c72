"""How input becomes items. A checkpoint keeps these, so that every run reads alike."""

import codecs
from dataclasses import dataclass, replace
from typing import Literal

from ..errors import UsageError

InputFormat = Literal[
    "words",
    "basket",
    "table",
    "onehot",
    "jsonl",
    "logfmt",
    "combined",
    "w3c",
    "regex",
    "arff",
    "spmf",
]

DELIMITED = (None, "basket", "table", "onehot")
WITH_HEADER = ("table", "onehot", "w3c", "arff")
WITH_FIELDS = (*WITH_HEADER, "jsonl", "logfmt", "combined", "regex")
FOUND_TIME, ARRIVAL_TIME = "auto", "arrival"
# As the name of the weight: the first word of each line, as in the output of `uniq -c`.
LEADING_COUNT = "1"
DEFAULT_MAX_LINE = 64 << 20
# The settings that decide what an item means. The others only describe a file.
MEANING = (
    "format",
    "positional",
    "columns",
    "group_by",
    "item",
    "regex",
    "ignore",
    "lowercase",
    "templates",
    "message",
    "where",
    "time",
    "split",
    "bins",
    "normalize",
    "events",
    "weight",
)
# Options that are passed once for each of their values, in any order.
_REPEATED = ("ignore", "where", "split", "bins")
_DELIMITER_NAMES = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|", "space": " "}


@dataclass(frozen=True)
class InputSettings:
    """What items mean. A checkpoint stores these, and a resumed run inherits them."""

    # None: delimited text, until its first rows show whether it is `basket` or `table`.
    format: InputFormat | None = "words"
    positional: bool = False
    columns: tuple[str, ...] = ()
    group_by: tuple[str, ...] = ()
    item: str | None = None
    regex: str | None = None
    ignore: tuple[str, ...] = ()
    lowercase: bool = False

    sorted: bool = False
    delimiter: str | None = None
    encoding: str | None = None
    max_line: int = DEFAULT_MAX_LINE
    # Column names as they were first seen; later files may write them in another case.
    spellings: tuple[str, ...] = ()

    templates: bool = False
    message: str | None = None
    where: tuple[str, ...] = ()
    # Where a line's time comes from: a field, FOUND_TIME or ARRIVAL_TIME. None: it has no time.
    time: str | None = None
    time_format: str | None = None
    timezone: str | None = None
    split: tuple[str, ...] = ()
    header: tuple[str, ...] = ()
    bins: tuple[str, ...] = ()
    normalize: bool = False
    # Whether a file whose rows are each one quoted list is split inside the quotes.
    quoted_rows: bool = False

    events: bool = False
    # The field that says how many times a record counts, or LEADING_COUNT.
    weight: str | None = None
    # The columns of --split, with their case folded, whose lists are parted by spaces.
    spaced_lists: tuple[str, ...] = ()

    @property
    def is_delimited(self) -> bool:
        return self.format in DELIMITED

    @property
    def has_tokens(self) -> bool:
        """Whether a message's words are stored with their places: see template_items.py."""
        return self.templates or self.events

    @property
    def has_header(self) -> bool:
        """Whether a header names the columns, so that the parser can pick --columns itself."""
        return self.format in WITH_HEADER or (self.format == "basket" and bool(self.split))

    @property
    def has_fields(self) -> bool:
        """Whether the parts of a record have names, which options can refer to."""
        return self.has_header or self.format in WITH_FIELDS

    @property
    def wanted_fields(self) -> tuple[str, ...]:
        """The columns or fields that the options name, which the input must have."""
        item = [self.item] if self.item else []
        return (*self.columns, *self.group_by, *item, *self.split, *self.message_and_time)

    @property
    def weight_field(self) -> str | None:
        return None if self.weight == LEADING_COUNT else self.weight

    @property
    def message_and_time(self) -> tuple[str, ...]:
        """The fields that are read, but give no `name=value` items."""
        time = [] if self.time in (None, FOUND_TIME, ARRIVAL_TIME) else (self.time or "").split(",")
        return tuple(name.strip() for name in (self.message, *time, self.weight_field) if name)

    def conflict_with(self, other: "InputSettings") -> tuple[str, str] | None:
        """The first difference in what items mean, as this side's and the other side's options."""
        for name in MEANING:
            if self._meaning(name) != other._meaning(name):
                return self.describe(name), other.describe(name)
        ours = {name.casefold(): name for name in self.spellings}
        for theirs in other.spellings:
            spelling = ours.get(theirs.casefold(), theirs)
            if spelling != theirs and not self.lowercase:
                return f"the column '{spelling}'", f"the column '{theirs}'"
        return None

    def _meaning(self, name: str) -> object:
        value = getattr(self, name)
        if name in ("columns", "group_by", "split"):
            return {column.casefold() for column in value}
        if name in _REPEATED:
            return set(value)
        return value.casefold() if name in ("item", "message", "weight") and value else value

    def describe(self, name: str) -> str:
        """One setting as it is written on the command line."""
        value = getattr(self, name)
        if name == "format":
            return f"--input-format {value or 'basket or table'}"
        flag = "--" + name.replace("_", "-")
        if not value or value is True:
            return flag if value else f"no {flag}"
        if name in _REPEATED:
            return " ".join(f"{flag} {_quoted(pattern)}" for pattern in value)
        return f"{flag} {_quoted(','.join(value) if isinstance(value, tuple) else str(value))}"


def _quoted(text: str) -> str:
    """For a shell, and always in quotes, which set it off from the sentence around it."""
    return "'" + text.replace("'", "'\\''") + "'"


def joined(a: InputSettings, b: InputSettings) -> InputSettings:
    """The settings of a merge, chosen so that A + B and B + A are the same bytes."""
    return replace(
        min(a, b, key=repr),
        spellings=tuple(sorted({*a.spellings, *b.spellings})),
        quoted_rows=a.quoted_rows or b.quoted_rows,
        spaced_lists=tuple(sorted({*a.spaced_lists, *b.spaced_lists})),
    )


def delimiter_name(delimiter: str) -> str:
    return next((name for name, one in _DELIMITER_NAMES.items() if one == delimiter), delimiter)


def parse_delimiter(text: str) -> str:
    delimiter = "\t" if text.lower() == "\\t" else _DELIMITER_NAMES.get(text.lower(), text)
    if len(delimiter) != 1 or delimiter in '"\r\n\0':
        raise UsageError(f"'{text}' is no delimiter; give one character, or 'tab'")
    return delimiter


def parse_encoding(text: str) -> str:
    try:
        name = codecs.lookup(text).name.removesuffix("-sig")
        # Files are cut into lines before they are decoded, which shifting encodings do not allow.
        is_usable = "\n".encode(name).endswith((b"\n", b"\0")) and not name.startswith("iso2022")
    except (LookupError, ValueError):
        is_usable = False
    if not is_usable:
        raise UsageError(f"'{text}' is no encoding that parasol reads; try cp1252 or utf-16")
    return name
