from collections.abc import Sequence
from typing import TypeAlias

from .block import Block, Recipe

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
) -> int:
    """Add trimmed cells, each behind its column's prefix; None drops a column."""

def add_delimited(
    block: Block,
    text: bytes,
    start: int,
    delimiter: int,
    prefixes: _Prefixes,
    recipe: Recipe | None,
) -> int:
    """Like add_cells, for text that is_well_formed."""

def is_well_formed(text: bytes, delimiter: int, header: Sequence[bytes]) -> bool: ...
def with_lf_ends(text: bytes) -> bytes: ...
