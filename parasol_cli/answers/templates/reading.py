"""Cuts shapes into pieces as a person would: a quotation is one, and a header names a source."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import compress, count, pairwise

from .pieces import (
    BARE_MASK,
    CLOSERS,
    DOTTED,
    HOLE,
    LETTERS,
    MESSAGE_KEYS,
    NAME,
    SOURCE,
    VALUE,
    Kind,
    Piece,
    decoded,
    is_level,
    piece_of,
    variable,
)
from .shapes import Shape

_SOURCE = re.compile(rf" ?(?:\[.*\]\W*|.*\[\0\]:|{DOTTED.pattern}[:|]?)")
_TELLING_KEYS = MESSAGE_KEYS | {
    "status",
    "state",
    "result",
    "res",
    "outcome",
    "action",
    "op",
    "type",
}


class PieceReader:
    """Remembers each token and each shape that it has read."""

    def __init__(self) -> None:
        self._token = cache(self._new_token)
        self._pieces = cache(self._new_pieces)
        self._joined = cache(piece_of)
        self._as_kind = cache(_as_kind)
        # The only tokens whose neighbours matter: `name:`, and an open quote or bracket.
        self._labels: set[Piece] = set()
        self._openers: set[Piece] = set()
        self.hosts: set[str] = set()

    def read(self, shapes: Sequence[Shape]) -> list[list[Piece]]:
        lines = [self._pieces(shape.items, bool(shape.fields)) for shape in shapes]
        # Syslog writes the time, the host and then `program[pid]:`, or just `program:`. Masking the
        # host gives a template the same id everywhere.
        headed = [line for line in lines if _may_name_host(line)]
        self.hosts.update(line[1].word for line in headed if line[2].text.endswith("[\0]:"))
        for line in headed:
            if line[1].word in self.hosts:
                line[1] = variable(line[1].masked)
        return lines

    def _new_token(self, item: bytes | None) -> Piece:
        if item is None:
            return BARE_MASK
        head, _, spelt = item.partition(b">")
        text, kind, word, masked, is_label, is_open = _token_traits(head[-1:] == b"+", spelt)
        token = Piece(text, (item,), kind, word, masked)
        if is_label:
            self._labels.add(token)
        if is_open:
            self._openers.add(token)
        return token

    def _new_pieces(self, items: tuple[bytes | None, ...], is_event: bool) -> list[Piece]:
        tokens = list(map(self._token, items))
        openers = list(compress(count(), map(self._openers.__contains__, tokens)))
        for place in compress(count(), map(self._labels.__contains__, tokens[:-1])):
            # This may be `host:port`.
            if tokens[place + 1].text[0] == HOLE and tokens[place + 1].items:
                tokens[place] = self._as_kind(tokens[place], NAME)
        line = self._with_enclosures(tokens, openers)
        # An event has lost its time and level, but an unknown header may have left its source.
        has_header = is_event or _starts_header(line[0])
        line = self._with_sources(line) if has_header else line
        return _with_attributes_masked(line) if is_event else line

    def _with_enclosures(self, tokens: list[Piece], openers: list[int]) -> list[Piece]:
        """Makes one piece of the tokens between quotes or square brackets."""
        pieces: list[Piece] = []
        done = 0
        for start in openers:
            if start < done or (start and tokens[start - 1].word.lower() in MESSAGE_KEYS):
                continue
            text, items = tokens[start].text, tokens[start].items
            for end in range(start + 1, len(tokens)):
                text, items = text + tokens[end].text, items + tokens[end].items
                if not _leaves_open(text):
                    pieces += [*tokens[done:start], self._joined(text, items)]
                    done = end + 1
                    break
        return pieces + tokens[done:]

    def _with_sources(self, line: list[Piece]) -> list[Piece]:
        """Marks the sources in a header, which lies between a time or level and the first prose."""
        for place, piece in enumerate(line):
            if piece.word == HOLE or _ends_in_level(piece.word):
                continue
            if _SOURCE.fullmatch(piece.text):
                line[place] = self._as_kind(piece, SOURCE)
            elif not piece.word.isupper() and not (place == 1 and _may_name_host(line)):
                break
        return line


# The same text recurs in many items, one for each place and length of message.
@lru_cache(maxsize=1 << 14)
def _token_traits(is_joined: bool, spelt: bytes) -> tuple[str, Kind, str, str, bool, bool]:
    """A piece's fields but for its items, and whether it is a label, and an opener."""
    piece = piece_of(decoded(is_joined, spelt), ())
    is_label = piece.text.endswith(":") and piece.word.islower()
    return piece.text, piece.kind, piece.word, piece.masked, is_label, _leaves_open(piece.text)


def _with_attributes_masked(line: list[Piece]) -> list[Piece]:
    """Masks the `shop` of `database=shop` at once, so that other databases change no id later.

    A value that may say what happened stays, until it has been seen to vary. So does the last.
    """
    for place, (key, value) in enumerate(pairwise(line[:-1]), 1):
        is_attribute = key.text[-1] == "=" and value.text[0] != " " and value.word != HOLE
        if is_attribute and key.word.lower() not in _TELLING_KEYS and not is_level(value.word):
            line[place] = variable(value.masked)
    return line


def _as_kind(piece: Piece, kind: Kind) -> Piece:
    return Piece(piece.text, piece.items, kind, piece.word, piece.masked)


def _starts_header(first: Piece) -> bool:
    return first.word == HOLE or is_level(first.word) or first.text.startswith(" [")


@lru_cache(maxsize=1 << 10)
def _ends_in_level(word: str) -> bool:
    return any(map(is_level, LETTERS.findall(word)[-1:]))


def _leaves_open(text: str) -> bool:
    """Whether the text starts with a quote or a square bracket that it does not close."""
    opener = text.lstrip()[:1]
    if opener not in CLOSERS:
        return False
    opened = text.count(opener)
    return opened > text.count("]") if opener == "[" else opened % 2 == 1


def _may_name_host(line: list[Piece]) -> bool:
    return (
        len(line) > 2
        and line[0].kind is VALUE
        and line[1].text == " " + line[1].word
        and not is_level(line[1].word)
        and line[2].text.endswith(":")
    )
