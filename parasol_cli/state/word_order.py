"""Enough of the lines' word order to show an itemset as it was written."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from ..kernel._native import Entries, LineSample, witness_lines
from .settings import InputSettings

# Arrays of item numbers. `decoded` checks the numbers, which is quicker than a schema would be.
SCHEMA: Any = tuple


def has_words(settings: InputSettings) -> bool:
    """Whether the items come from splitting a text."""
    return settings.format == "words" or bool(settings.message)


def has_word_order(settings: InputSettings) -> bool:
    """Whether the items are the words of a text, and do not carry their positions."""
    return has_words(settings) and not settings.positional and not settings.has_tokens


@dataclass(frozen=True)
class WordOrder:
    """A sample of lines, from which the order of any itemset's words is taken."""

    # Real lines without the words that the summary lacks. Those of common itemsets come first.
    lines: tuple[tuple[bytes, ...], ...] = ()

    def __bool__(self) -> bool:
        return bool(self.lines)

    def updated(self, entries: Entries, sample: LineSample | None = None) -> "WordOrder":
        """The order for new entries. Known lines are preferred, so that texts stay as they were."""
        if not self and sample is None:
            return self
        return WordOrder(witness_lines(entries, self.lines, sample))

    def merged(self, other: "WordOrder", entries: Entries) -> "WordOrder":
        pairs = zip_longest(self.lines, other.lines, fillvalue=())
        # Sorting each pair makes A + B the same as B + A.
        lines = tuple(line for pair in pairs for line in sorted(pair) if line)
        return WordOrder(lines).updated(entries)

    def encoded(self, entries: Entries) -> Any:
        numbers = {name: number for number, name in enumerate(entries.names())} if self else {}
        return [[numbers[word] for word in line if word in numbers] for line in self.lines]

    @classmethod
    def decoded(cls, value: Any, entries: Entries) -> "WordOrder":
        """`value` conforms to SCHEMA. Raises ValueError if it is impossible all the same."""
        names = dict(enumerate(entries.names())) if value else {}
        if any(type(line) is not tuple for line in value):
            raise ValueError("a line of 'word_order' is no array")
        try:
            lines = tuple(tuple(map(names.__getitem__, line)) for line in value)
        except (KeyError, TypeError):
            raise ValueError("'word_order' holds something that is no item's number") from None
        if any(len(set(line)) < len(line) for line in lines):
            raise ValueError("a line of 'word_order' repeats an item")
        return cls(lines)
