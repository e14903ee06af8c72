"""Puts an itemset's words in the order of the lines that a summary has kept."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property

from ..state.word_order import WordOrder

_DIGIT = re.compile(rb"\d")
# Letters up to f go with the digits around them, so that all hexadecimal ids look alike.
_NUMBER = re.compile(rb"-?[\da-f]+")


class ReadingOrder:
    def __init__(self, order: WordOrder) -> None:
        self._lines = order.lines

    def __call__(self, words: Sequence[bytes]) -> list[bytes]:
        """Words of which nothing is known come last, in the order in which they were given."""
        if not self._lines or len(words) < 2:
            return list(words)
        # Fixed text says more about which message this is than a variable does.
        telling = sorted(words, key=_has_digit)
        line, wanted = self._line_with(telling), set(words)
        placed = [word for word in line if word in wanted]
        if len(placed) < len(words):
            placed = _with_look_alikes(line, words)
            for word in telling:
                if word not in placed:
                    self._insert(word, placed)
        return placed

    @cached_property
    def _holders(self) -> dict[bytes, int]:
        """For each word, a bit for each line that holds it."""
        holders: dict[bytes, int] = {}
        for number, line in enumerate(self._lines):
            for word in line:
                holders[word] = holders.get(word, 0) | 1 << number
        return holders

    def _line_with(self, words: Iterable[bytes]) -> tuple[bytes, ...]:
        """The first line that holds the words. A word that would leave no line is passed over."""
        left = -1
        for word in words:
            left = left & self._holders.get(word, 0) or left
        return self._lines[(left & -left).bit_length() - 1]

    def _insert(self, word: bytes, placed: list[bytes]) -> None:
        """Put the word behind the one that it follows in another line, or else before the next."""
        if word not in self._holders:
            placed.append(word)
            return
        line = self._line_with([word, *placed])
        places = {one: place for place, one in enumerate(placed)}
        at = line.index(word)
        before = [places[one] + 1 for one in line[:at] if one in places]
        after = [places[one] for one in line[at + 1 :] if one in places]
        placed.insert(before[-1] if before else after[0] if after else len(placed), word)


def _has_digit(word: bytes) -> bool:
    return bool(_DIGIT.search(word))


def _with_look_alikes(line: Sequence[bytes], words: Sequence[bytes]) -> list[bytes]:
    """The words that the line holds, and those that differ from one of its others in numbers."""
    wanted = set(words)
    waiting: dict[bytes, list[bytes]] = {}
    for word in sorted(wanted.difference(line), reverse=True):
        if _has_digit(word):
            waiting.setdefault(_NUMBER.sub(b"0", word), []).append(word)
    placed = []
    for word in line:
        if word in wanted:
            placed.append(word)
        elif _has_digit(word) and (alike := waiting.get(_NUMBER.sub(b"0", word))):
            placed.append(alike.pop())
    return placed
