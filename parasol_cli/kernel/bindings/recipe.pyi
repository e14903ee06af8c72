from collections.abc import Callable, Sequence
from enum import Enum

from .block import Block
from .events import *  # noqa: F403

class Test(Enum):
    HAS_VALUE = 0
    EQUALS = 1
    MATCHES = 2
    BELOW = 3
    AT_MOST = 4
    ABOVE = 5
    AT_LEAST = 6

class Condition:
    """kernel/recipe/condition.hpp and text_pattern.hpp explain the parts."""

    def __init__(self, field: bytes | None, test: Test, is_negated: bool, text: bytes) -> None:
        """Raises ValueError if the test needs a number and the text is none."""

    def set_pattern(
        self,
        search: Callable[[str], object],
        needle: bytes,
        is_needle_enough: bool,
        automaton: Sequence[int],
    ) -> None: ...

class Recipe:
    """kernel/recipe/recipe.hpp explains the parts. It must not change once a batch has it."""

    names_nest: bool
    parser_picks_items: bool
    gives_fields: bool
    templates: bool
    events: bool
    positional: bool
    normalizes: bool
    marks_sides: bool
    keeps_lines: bool
    keeps_messages: bool

    def add_column(self, spelling: bytes) -> None: ...
    def add_optional_field(self, name: bytes) -> None: ...
    def set_message(self, name: bytes) -> None: ...
    def set_weight(self, name: bytes) -> None: ...
    def add_condition(self, condition: Condition) -> None: ...
    def find_stamps(self, fields: bytes, format: bytes) -> None: ...
    @property
    def has_message(self) -> bool: ...
    @property
    def longest_column(self) -> int: ...
    @property
    def needs_python(self) -> bool:
        """Whether a condition takes the GIL for ordinary lines."""

    def findings(self) -> tuple[int, int, tuple[bytes, ...], tuple[bytes, ...], tuple[bool, ...]]:
        """The members of the kernel's Findings, in order."""

    def add_lines(self, block: Block, text: bytes, start: int) -> int:
        """Like Block.add_words."""
