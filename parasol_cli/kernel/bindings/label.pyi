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
        self,
        block: Block,
        written: bytes,
        parsed: bytes,
        labels: Sequence[bytes | None],
        on_each_line: bool,
    ) -> bytes:
        """Each line behind its rule's label, unless that is None. The last label is for no rule.

        A record of several lines has one label, unless `on_each_line`.
        """

    def first_lines(self, block: Block, written: bytes, parsed: bytes) -> list[tuple[int, bytes]]:
        """The place of each rule that a line gets, with the first such line."""

    def records(
        self, block: Block, written: bytes, parsed: bytes
    ) -> list[tuple[int, int | None, bytes]]:
        """Each record's rule, its row in the block if it has one, and its lines.

        A rule is given by its place, which is the number of rules if there is none.
        """

    def first_rules(self, entries: Entries) -> list[int]:
        """The rule of each entry."""
