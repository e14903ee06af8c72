"""Rules in the order in which they are tried, and which of them one line can hold together."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from ...kernel._native import RuleIndex
from ...state.template_items import token_of

Items = tuple[bytes, ...]


class RuleList:
    """A rule is some tokens of a message, and behind them any of an event's level and source.

    A last rule without items is added, which takes the lines that hold no other.
    """

    def __init__(self, rules: Iterable[Items]) -> None:
        self.given = list(rules)
        self.all = [*self.given, ()]
        self.index = RuleIndex(self.given)

    @cached_property
    def rivals(self) -> list[tuple[list[int], list[int]]]:
        """For each rule, the earlier ones that take some of its lines.

        First come those that have all of its items, and so take only its lines; then the rest.
        """
        # Sets of rules, as the bits of a number.
        with_item: dict[bytes, int] = defaultdict(int)
        with_place: dict[bytes, int] = defaultdict(int)
        with_length: dict[int, int] = defaultdict(int)
        rivals = []
        for number, rule in enumerate(self.all):
            narrower = compatible = (1 << number) - 1
            if length := message_length(rule):
                compatible &= with_length[length]
                with_length[length] |= 1 << number
            for item in rule:
                # A line has one item at each place, `<3/12`, and one of each field, `level`.
                place = re.split(rb"[+>=]", item, maxsplit=1)[0]
                narrower &= with_item[item]
                compatible &= with_item[item] | ~with_place[place]
                with_item[item] |= 1 << number
                with_place[place] |= 1 << number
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
