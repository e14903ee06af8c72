"""Reads a shape as a person would: words, values, punctuation, and a header before the message."""

import re
from collections.abc import Iterator, Sequence
from enum import IntEnum, auto
from itertools import pairwise
from typing import NamedTuple

from ...state.template_items import token_of
from ...text import as_text
from .shapes import Shape

# A mask as one character. The tokenizer takes control characters for space, so none can clash.
HOLE = "\0"
LEVELS = frozenset(
    {"trace", "debug", "info", "notice", "warn", "warning", "error", "err", "severe", "crit"}
    | {"critical", "alert", "emerg", "fatal", "panic", "ok", "failed", "fail", "success"}
)
# What follows one of these keys is the message itself, however it is quoted.
MESSAGE_KEYS = frozenset({"msg", "message", "log", "event", "error", "err", "reason", "text"})

_LETTERS = re.compile(r"[^\W\d_]+")
_FRAMED = re.compile(r"([^\w\0]*)(.*?)((?:\[\0\])?[^\w\0]*)", re.DOTALL)
_DOTTED = re.compile(r"[\w$-]+(?:[./][\w$-]+)+")
_SOURCE = re.compile(rf" ?(?:\[.*\]\W*|.*\[\0\]:|{_DOTTED.pattern}[:|]?)")
_CLOSERS = {"[": "]", '"': '"', "'": "'"}


class Kind(IntEnum):
    WORD = auto()
    NAME = auto()  # dotted, quoted or in square brackets: more often a variable than a word is
    SOURCE = auto()  # the thread, program or logger that a header names
    VALUE = auto()  # a mask, or a token that was pruned
    FILLER = auto()  # punctuation, or a value in parentheses; a template may do without it


class Piece(NamedTuple):
    """A token, or all the tokens between a pair of quotes or square brackets."""

    text: str  # with the space before it
    items: tuple[bytes, ...]
    kind: Kind
    word: str  # the text without the punctuation around it; HOLE if it has no letters
    masked: str  # the text with a mask for its word

    def as_variable(self) -> "Piece":
        return Piece(self.masked, (), Kind.VALUE, HOLE, self.masked)


_PRUNED = Piece(HOLE, (), Kind.VALUE, HOLE, HOLE)


def spaced_text(item: bytes) -> str:
    token = token_of(item)
    assert token
    return " " * (not token.joined) + as_text(token.text).replace("<*>", HOLE)


def is_level(word: str) -> bool:
    return word.lower() in LEVELS


class PieceReader:
    """Remembers each token that it has read, since most recur in many shapes."""

    def __init__(self) -> None:
        self._known: dict[bytes | None, Piece] = {None: _PRUNED}
        self._hosts: set[str] = set()

    def read(self, shapes: Sequence[Shape]) -> list[list[Piece]]:
        lines = [_with_header(list(_enclosed(self._tokens(shape)))) for shape in shapes]
        # Syslog writes the time, the host and then `program[pid]:`, or just `program:`. Masking the
        # host gives a template the same id everywhere.
        headed = [line for line in lines if _may_name_host(line)]
        self._hosts.update(line[1].word for line in headed if line[2].text.endswith("[\0]:"))
        for line in headed:
            if line[1].word in self._hosts:
                line[1] = line[1].as_variable()
        return lines

    def _tokens(self, shape: Shape) -> list[Piece]:
        for item in shape.items:
            if item and item not in self._known:
                self._known[item] = _piece(spaced_text(item), (item,))
        tokens = [self._known[item] for item in shape.items]
        for place, (token, after) in enumerate(pairwise(tokens)):
            # This may be `host:port`.
            if (
                after.items
                and after.text[0] == HOLE
                and token.text.endswith(":")
                and token.word.islower()
            ):
                tokens[place] = token._replace(kind=Kind.NAME)
        return tokens


def _piece(text: str, items: tuple[bytes, ...]) -> Piece:
    if not _LETTERS.search(text):
        is_aside = text.startswith(" (") and ")" in text
        is_value = HOLE in text or text.endswith(("[-]", '"-"'))
        kind = Kind.VALUE if is_value and not is_aside else Kind.FILLER
        return Piece(text, items, kind, HOLE, text)
    frame = _FRAMED.fullmatch(text)
    assert frame
    before, word, after = frame.groups()
    if "(" in word and ")" not in word:
        # The mask for `run(Job` keeps its parentheses in balance.
        after = after.replace(")", "", 1) if ")" in after else f"({HOLE}{after}"
    is_enclosed = any(opener in before and closer in after for opener, closer in _CLOSERS.items())
    is_key = after.endswith(("=", '":'))
    is_name = (is_enclosed or _DOTTED.fullmatch(word)) and not is_key and not is_level(word)
    return Piece(text, items, Kind.NAME if is_name else Kind.WORD, word, before + HOLE + after)


def _enclosed(tokens: list[Piece]) -> Iterator[Piece]:
    """Makes one piece of the tokens between quotes or square brackets."""
    end = 0
    for start, token in enumerate(tokens):
        if start < end:
            continue
        end = start + 1
        opener = token.text.lstrip()[:1]
        if opener in _CLOSERS and not (start and tokens[start - 1].word.lower() in MESSAGE_KEYS):
            end = _end_of_enclosure(tokens, start, opener)
        if end == start + 1:
            yield token
        else:
            inside = tokens[start:end]
            items = tuple(item for one in inside for item in one.items)
            yield _piece("".join(one.text for one in inside), items)


def _end_of_enclosure(tokens: list[Piece], start: int, opener: str) -> int:
    closer = _CLOSERS[opener]
    opened = closed = 0
    for place in range(start, len(tokens)):
        opened += tokens[place].text.count(opener)
        closed += tokens[place].text.count(closer)
        if opened % 2 == 0 if opener == closer else closed >= opened:
            return place + 1
    return start + 1


def _with_header(line: list[Piece]) -> list[Piece]:
    """Marks the sources in a header: what stands between a time or a level and the first prose."""
    if line[0].word != HOLE and not is_level(line[0].word) and not line[0].text.startswith(" ["):
        return line
    for place, piece in enumerate(line):
        if piece.word == HOLE or any(map(is_level, _LETTERS.findall(piece.word)[-1:])):
            continue
        if _SOURCE.fullmatch(piece.text):
            line[place] = piece._replace(kind=Kind.SOURCE)
        elif not piece.word.isupper() and not (place == 1 and _may_name_host(line)):
            break
    return line


def _may_name_host(line: list[Piece]) -> bool:
    return (
        len(line) > 2
        and line[0].kind is Kind.VALUE
        and line[1].text == " " + line[1].word
        and not is_level(line[1].word)
        and line[2].text.endswith(":")
    )
