"""The `spmf` format: numbered items, which @ITEM lines may name, with or without utilities."""

import re

from ....mining.batches import Batch, rows_batch, words_batch
from ..opening import Opened, Opening
from .declarations import earlier_text, stretches, without_marks

_NAME = re.compile(rb"@ITEM=([^=\s]+)=(.*)")
_NOT_TRANSACTIONS = (b"#", b"%", b"@")
_PLAIN = b"0123456789 \t\r\n"
# Utilities follow a colon, and a sequence ends at -2.
_END_OF_ITEMS = re.compile(rb"[:#]|(?<!\S)-2(?!\S)")
# The end of an itemset in a sequence, its time as in <3>, and an item's utility as in 7[20].
_NOT_ITEMS = re.compile(rb"(?<!\S)-1(?!\S)|<\d+>|\[[-\d.]*\]|\([-\d.]*\)")


def open_spmf(opening: Opening) -> Opened:
    return Opened(SpmfParser(opening), opening.settings)


class SpmfParser:
    def __init__(self, opening: Opening) -> None:
        self._recipe = opening.recipe
        self._names: dict[bytes, bytes] = {}
        for text in earlier_text(opening):
            for stretch in stretches(text, b"@"):
                self._declare(stretch)

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        if not (self._names or self._recipe or text.translate(None, _PLAIN)):
            return words_batch(text, positional=False), 0
        rows, lines = [], []
        for line in without_marks(text).splitlines():
            if line.lstrip().startswith(_NOT_TRANSACTIONS):
                self._declare(line)
            elif line.strip():
                rows.append(self._items(line))
                lines.append(line)
        return rows_batch(rows, self._recipe, lines), 0

    def _declare(self, line: bytes) -> None:
        if (named := _NAME.match(line)) and named[2].strip():
            self._names[named[1]] = named[2].strip()

    def _items(self, line: bytes) -> list[bytes]:
        if line.translate(None, _PLAIN):
            line = _NOT_ITEMS.sub(b" ", _END_OF_ITEMS.split(line, maxsplit=1)[0])
        numbers = line.split()
        return list(map(self._names.get, numbers, numbers))
