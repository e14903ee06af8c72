"""How many different words it takes to call a place in a message a variable.

The number of different words counts, and not how often each occurs. So more lines of the same kind
change nothing, and a rare message weighs as much as a common one.
"""

import re
from collections.abc import Callable, Collection

from .pieces import HOLE, MESSAGE_KEYS, NAME, WORD, Piece, is_level

FEWEST, _FEW, _SEVERAL, _MANY = 3, 4, 6, 10
# No wording has this many alternatives in one place.
BEYOND_DOUBT = 40

_CAMEL_CASE = re.compile("[a-z]+[A-Z]")
_NOUNS = frozenset(
    {"user", "username", "account", "host", "hostname", "node", "file", "directory", "table"}
    | {"database", "queue", "topic", "bucket", "group", "device", "interface", "named"}
)
NULLS = frozenset({"null", "NULL", "nil", "None"})
_PREPOSITIONS = frozenset({"for", "from", "by", "on", "at", "in", "of", "as"})


def is_variable(before: Piece, fills: Collection[Piece], pruned: int) -> bool:
    """Whether a place that follows `before`, and holds each of `fills` in some line, is one."""
    count = variety({fill.word for fill in fills}, pruned)
    return count >= FEWEST and count >= _needed(before, [one for one in fills if one.word != HOLE])


def variety(words: set[str], pruned: int) -> int:
    """A mask and a null count twice, since they show that the place holds a value in some line."""
    return len(words) + (HOLE in "".join(words)) + (not NULLS.isdisjoint(words)) + pruned


def _needed(before: Piece, fills: list[Piece]) -> int:
    def most(test: Callable[[Piece], object]) -> bool:
        return 2 * sum(1 for fill in fills if test(fill)) > len(fills)

    cue = before.word.lower()
    is_key = before.text.endswith(("=", '":'))
    if is_key and cue in MESSAGE_KEYS:
        return BEYOND_DOUBT
    if most(lambda fill: is_level(fill.word) or fill.text.endswith(("=", '":'))):
        return BEYOND_DOUBT
    if most(lambda fill: fill.kind is NAME):
        return _MANY if most(lambda fill: " " in fill.word) else FEWEST
    # `Started` and `Stopped`, or `NEW` and `RUNNING`, tell events apart.
    if most(lambda fill: fill.word.endswith(("ed", "ing")) or fill.word.isupper()):
        return _MANY
    if is_key or cue in _PREPOSITIONS:
        return _FEW
    if cue in _NOUNS:
        return FEWEST
    # The first word of a clause most often says what happened, above all if it names a function.
    continues_clause = before.kind is WORD and before.text[-1].islower() and not is_level(cue)
    if continues_clause:
        return _SEVERAL
    return BEYOND_DOUBT if most(lambda fill: _CAMEL_CASE.match(fill.word)) else _MANY
