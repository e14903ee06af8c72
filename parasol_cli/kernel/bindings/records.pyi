from collections.abc import Sequence
from typing import TypeAlias

from .block import Block, Recipe
from .columns import *  # noqa: F403
from .item_names import *  # noqa: F403

_Prefixes: TypeAlias = Sequence[bytes | None] | None

def add_rows(
    block: Block,
    rows: Sequence[Sequence[str | bytes]],
    start: int,
    recipe: Recipe | None,
    lines: Sequence[str | bytes] | None,
) -> int:
    """Add a list of lists as they are. An empty row is a transaction."""

def add_cells(
    block: Block,
    rows: list[list[str]],
    start: int,
    prefixes: _Prefixes,
    recipe: Recipe | None,
    lines: Sequence[str | bytes] | None,
    absent: Sequence[bytes] = (),
) -> int:
    """Add trimmed cells, each behind its column's prefix; None drops a column.

    A cell among `absent` gives no item.
    """

def add_delimited(
    block: Block,
    text: bytes,
    start: int,
    delimiter: int,
    prefixes: _Prefixes,
    recipe: Recipe | None,
    absent: Sequence[bytes] = (),
) -> int:
    """Like add_cells, for text that is_well_formed."""

def is_well_formed(text: bytes, delimiter: int, header: Sequence[bytes]) -> bool: ...
def with_lf_ends(text: bytes) -> bytes: ...
def is_utf8(text: bytes) -> bool: ...
def cleaned(text: bytes, plain_spaces: bool) -> bytes:
    """Without colour codes and, if asked, with each odd space plain or gone."""

class LineOptions:
    def __init__(self, flattened_limit: int, with_route: bool, with_ip: bool, /) -> None: ...

class ParsedLines:
    """A row for each line that is not blank. Python settles those that the kernel declines."""

    def __len__(self) -> int: ...
    @property
    def load(self) -> list[int]:
        """The most that the rows can add to a block."""

    def declined(self) -> tuple[tuple[int, int, bytes], ...]:
        """Each one's row, the number of lines before it, and its line."""

    def give_items(self, row: int, items: list[str]) -> None: ...
    def drop(self, row: int) -> None: ...
    def add_to(self, block: Block, start: int, recipe: Recipe | None) -> int:
        """Returns the row at which the block was full, or the first that is unsettled."""

def parse_json_lines(text: bytes, options: LineOptions, threads: int) -> ParsedLines: ...
def parse_logfmt_lines(text: bytes, options: LineOptions, threads: int) -> ParsedLines: ...
def parse_access_lines(text: bytes, options: LineOptions, threads: int) -> ParsedLines: ...
def log_prefix_size(line: bytes) -> int:
    """How many bytes Docker, Kubernetes or syslog has put in front of the line."""
