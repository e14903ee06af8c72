from collections.abc import Sequence

from .recipe import *  # noqa: F403

class Block:
    """Transactions waiting to be mined. Each add method returns where a full block stopped it."""

    def __init__(self, capacity: int) -> None: ...
    @staticmethod
    def unbounded() -> Block:
        """A block that is never full."""

    def __len__(self) -> int:
        """The number of rows."""

    @property
    def n(self) -> int:
        """The sum of the rows' weights. Any sum past 2**62 is given as 2**62 + 1."""

    def weights(self) -> list[int]:
        """How many transactions each row stands for."""

    def set_weights(self, first_row: int, weights: Sequence[int]) -> None:
        """Each is at least 1, and multiplies any weight that its row has already."""

    def forget_lines(self) -> None: ...
    def take_refusals(self) -> tuple[int, bytes, bytes]:
        """How many records were malformed since the last call, and the first's line and cause."""

    @property
    def full(self) -> bool: ...
    @property
    def load(self) -> list[int]:
        """Rows, their items, and the bytes of the distinct items."""

    @property
    def budget(self) -> list[int]:
        """The block is full once any part of its load reaches this."""

    @property
    def name_count(self) -> int: ...
    def extend(self, other: Block) -> None: ...
    def add_words(self, text: bytes, start: int, positional: bool) -> int: ...
    def marks(self) -> list[int]:
        """One for each transaction, if a recipe has marked them."""

    def add_marks(self, marks: Sequence[int]) -> None: ...
    def seal(self) -> None: ...
    def names(self) -> tuple[bytes, ...]: ...
    def transactions(self) -> list[tuple[bytes, ...]]: ...
    def renamed(self, names: Sequence[bytes]) -> Block: ...

class Rows:
    """Some of a block's transactions."""

    @staticmethod
    def in_ranges(source: Block, ranges: Sequence[tuple[int, int]]) -> Rows: ...
    @staticmethod
    def with_mark(source: Block, mark: int) -> Rows: ...
    def __len__(self) -> int: ...
    @property
    def n(self) -> int:
        """As for a block."""

    def add_to(self, block: Block, start: int) -> int: ...

class CountedLines:
    """Lines that each start with a count. kernel/weights/counted_lines.hpp explains the methods."""

    def __init__(self, text: bytes) -> None: ...
    def bare(self) -> bytes: ...
    def bad_lines(self) -> tuple[tuple[int, bytes], ...]: ...
    def weigh(self, block: Block, first_row: int, offset: int) -> int: ...

def count_newlines(text: bytes) -> int: ...
