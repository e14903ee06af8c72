"""A piece of a message, and what its own text says about it: is it a word, a name or a value?"""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, lru_cache

from ...text import as_text

# A mask as one character. The tokenizer takes control characters for space, so none can clash.
HOLE = "\0"
LEVELS = frozenset(
    {"trace", "debug", "info", "notice", "warn", "warning", "error", "err", "severe", "crit"}
    | {"critical", "alert", "emerg", "fatal", "panic", "ok", "failed", "fail", "success"}
)
# What follows one of these keys is the message itself, however it is quoted.
MESSAGE_KEYS = frozenset({"msg", "message", "log", "event", "error", "err", "reason", "text"})
CLOSERS = {"[": "]", '"': '"', "'": "'"}
LETTERS = re.compile(r"[^\W\d_]+")
DOTTED = re.compile(r"[\w$-]+(?:[./][\w$-]+)+")

_FRAMED = re.compile(r"([^\w\0]*)(.*?)((?:\[\0\])?[^\w\0]*)", re.DOTALL)


class Kind(Enum):
    WORD = auto()
    NAME = auto()  # dotted, quoted or in square brackets: more often a variable than a word is
    SOURCE = auto()  # the thread, program or logger that a header names
    VALUE = auto()  # a mask, or a token that was pruned
    FILLER = auto()  # punctuation, or a value in parentheses; a template may do without it


# The inner loops use these, since looking a member up in an enum is slow.
WORD, NAME, SOURCE, VALUE, FILLER = Kind


@dataclass(slots=True, eq=False)
class Piece:
    """A token, or all the tokens between a pair of quotes or square brackets.

    Each is made once and shared by all the lines that have it, so they compare by identity.
    """

    text: str  # with the space before it
    items: tuple[bytes, ...]
    kind: Kind
    word: str  # the text without the punctuation around it; HOLE if it has no letters
    masked: str  # the text with a mask for its word


@cache
def variable(text: str) -> Piece:
    """A piece that any token fits. `text` is a mask with its punctuation."""
    return Piece(text, (), VALUE, HOLE, text)


# Stands for a token that was pruned, whose punctuation is unknown.
BARE_MASK = variable(HOLE)


def spaced_text(item: bytes) -> str:
    """A token's text, behind the space that it had."""
    head, _, text = item.partition(b">")
    return decoded(head.endswith(b"+"), text)


def decoded(is_joined: bool, text: bytes) -> str:
    return " " * (not is_joined) + as_text(text).replace("<*>", HOLE)


def is_level(word: str) -> bool:
    return word.lower() in LEVELS


def piece_of(text: str, items: tuple[bytes, ...]) -> Piece:
    return Piece(text, items, *_kind_word_and_mask(text))


@lru_cache(maxsize=1 << 14)
def _kind_word_and_mask(text: str) -> tuple[Kind, str, str]:
    if not LETTERS.search(text):
        is_aside = text.startswith(" (") and ")" in text
        is_value = HOLE in text or text.endswith(("[-]", '"-"'))
        return VALUE if is_value and not is_aside else FILLER, HOLE, text
    frame = _FRAMED.fullmatch(text)
    assert frame
    before, word, after = frame.groups()
    if "(" in word and ")" not in word:
        # The mask for `run(Job` keeps its parentheses in balance.
        after = after.replace(")", "", 1) if ")" in after else f"({HOLE}{after}"
    is_enclosed = any(opener in before and closer in after for opener, closer in CLOSERS.items())
    is_key = after.endswith(("=", '":'))
    is_name = (is_enclosed or DOTTED.fullmatch(word)) and not is_key and not is_level(word)
    return NAME if is_name else WORD, word, before + HOLE + after
