"""Rules in the order in which they are tried, and which of them one line can hold together."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from ...state.template_items import token_of

Items = tuple[bytes, ...]


class RuleList:
    """A last rule without items is added, which takes the lines that hold no other."""

    def __init__(self, rules: Iterable[Items]) -> None:
        self.given = list(rules)
        self.all = [*self.given, ()]

    @cached_property
    def rivals(self) -> list[tuple[list[int], list[int]]]:
        """For each rule, the earlier ones that take some of its lines.

        First come those that have all of its items, and so take only its lines; then the rest.
        """
        # Sets of rules, as the bits of a number.
        with_item: dict[bytes, int] = defaultdict(int)
        with_place: dict[tuple[int, int], int] = defaultdict(int)
        with_length: dict[int, int] = defaultdict(int)
        rivals = []
        for number, rule in enumerate(self.all):
            narrower = compatible = (1 << number) - 1
            for item in rule:
                token = token_of(item)
                assert token
                spot = token.place, token.length
                narrower &= with_item[item]
                compatible &= with_length[token.length] & (with_item[item] | ~with_place[spot])
                with_item[item] |= 1 << number
                with_place[spot] |= 1 << number
                with_length[token.length] |= 1 << number
            rivals.append((list(_members(narrower)), list(_members(compatible & ~narrower))))
        return rivals


def message_length(items: Items) -> int:
    """The number of tokens in the messages that hold these tokens; 0 if there are none."""
    token = token_of(items[0]) if items else None
    return token.length if token else 0


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield (highest := bits.bit_length() - 1)
        bits ^= 1 << highest
