from collections.abc import Sequence

from .block import Block
from .entries import Entries

class RuleIndex:
    """A line gets the first rule whose items its transaction holds.

    The block must have kept its lines, and have been made of `parsed`. `written` has the same
    lines as they are to be printed. Blank lines are left out.
    """

    def __init__(self, rules: Sequence[Sequence[bytes]]) -> None: ...
    def labelled(
        self, block: Block, written: bytes, parsed: bytes, labels: Sequence[bytes | None]
    ) -> bytes:
        """Each line behind its rule's label, unless that is None. The last label is for no rule."""

    def first_lines(self, block: Block, written: bytes, parsed: bytes) -> list[tuple[int, bytes]]:
        """The place of each rule that a line gets, with the first such line."""

    def ruled_lines(self, block: Block, written: bytes, parsed: bytes) -> list[tuple[int, bytes]]:
        """Each record with the place of its rule, which is the number of rules if it has none."""

    def first_rules(self, entries: Entries) -> list[int]:
        """The same place for each entry."""
