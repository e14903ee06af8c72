"""Transactions on their way into blocks."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from ..kernel._native import Block, Recipe, add_cells, add_delimited, add_rows

# What each column's items start with, or None to leave it out. Baskets have no columns.
Prefixes = Sequence[bytes | None] | None
# The cells that stand for no value, such as "-".
Absent = Sequence[bytes]
# Each row as it was written, which a recipe may need.
Lines = Sequence[str | bytes] | None

# The most bytes that --positional puts before a word, as in "1234567:". A line with more words
# than that fills a block whatever their sizes.
_POSITION_SIZE = 8
# The same for the place of a template's token, as in "<3/12>".
_TOKEN_PREFIX_SIZE = 20


class Rename(Protocol):
    def __call__(self, items: Sequence[bytes]) -> list[bytes]:
        """Each item's new name, or b"" to drop it."""

    def applied_to(self, block: Block) -> Block:
        """The same transactions under the new names."""


class Load(NamedTuple):
    """What counts against a block's budget."""

    transactions: int  # Each row is one here, whatever its weight.
    items: int
    name_bytes: int

    def plus(self, *others: "Load") -> "Load":
        return Load(*map(sum, zip(self, *others, strict=True)))


class Batch(NamedTuple):
    """Input that the kernel can take in one call. `fill` returns where a full block stopped it."""

    size: int
    fill: Callable[[Block, int], int]
    # The most that it can add, if `fill` runs without the GIL.
    most: Load | None = None
    # The lines that it was parsed from, as they were written, malformed and blank ones included.
    text: bytes = b""
    # The same lines as the parser got them, after any change of code page or cleaning.
    parsed_text: bytes = b""

    def of_lines(self, count: int) -> "Batch":
        """The same batch, known to have no more transactions than this."""
        return self._replace(most=self.most and self.most._replace(transactions=count))


def words_batch(text: bytes, positional: bool, recipe: Recipe | None = None) -> Batch:
    def fill(block: Block, start: int) -> int:
        if recipe:
            return recipe.add_lines(block, text, start)
        return block.add_words(text, start, positional)

    most = _most_in(text, _POSITION_SIZE if positional else 0)
    if recipe and recipe.templates:
        most = most._replace(items=0, name_bytes=0)  # No word is an item as it stands.
    return Batch(len(text), fill, most_with(recipe, most, len(text)))


def delimited_batch(
    text: bytes,
    delimiter: str,
    prefixes: Prefixes,
    recipe: Recipe | None = None,
    absent: Absent = (),
) -> Batch:
    def fill(block: Block, start: int) -> int:
        return add_delimited(block, text, start, ord(delimiter), prefixes, recipe, absent)

    prefix_size = max(map(len, filter(None, prefixes or ())), default=0)
    return Batch(len(text), fill, most_with(recipe, _most_in(text, prefix_size), len(text)))


def rows_batch(
    rows: Sequence[Sequence[str | bytes]], recipe: Recipe | None = None, lines: Lines = None
) -> Batch:
    return Batch(len(rows), lambda block, start: add_rows(block, rows, start, recipe, lines))


def cells_batch(
    rows: list[list[str]],
    prefixes: Prefixes,
    recipe: Recipe | None = None,
    lines: Lines = None,
    absent: Absent = (),
) -> Batch:
    def fill(block: Block, start: int) -> int:
        return add_cells(block, rows, start, prefixes, recipe, lines, absent)

    return Batch(len(rows), fill)


def most_with(recipe: Recipe | None, most: Load, text_size: int) -> Load | None:
    """The most that a recipe can make of records whose own items come to `most`."""
    if recipe is None:
        return most
    if recipe.needs_python:  # Threads would only queue for the GIL.
        return None
    respelt = Load(0, 0, most.items * recipe.longest_column)
    if recipe.templates:
        tokens = text_size + 1  # A single byte can be a token.
        return most.plus(respelt, Load(0, tokens, text_size + tokens * _TOKEN_PREFIX_SIZE))
    words = Load(0, (text_size + 1) // 2, text_size) if recipe.has_message else Load(0, 0, 0)
    return most.plus(respelt, words)


def _most_in(text: bytes, prefix_size: int) -> Load:
    items = (len(text) + 1) // 2  # An item takes at least one byte and one separator.
    return Load(items, items, len(text) + items * prefix_size)


NOTHING = rows_batch([])
