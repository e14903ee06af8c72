"""Guesses from its neighbours whether a word may be a variable."""

from collections import defaultdict
from collections.abc import Sequence

from .evidence import BEYOND_DOUBT, is_variable
from .lines import Line
from .pieces import Kind, Piece

_Pair = tuple[str, str]


def find_slots(lines: Sequence[Line]) -> list[set[int]]:
    """For each line, the places of its names and sources, and of the words that vary elsewhere."""
    varied, open_ended = _varied_between(lines), _open_ended(lines)
    all_slots = []
    for line in lines:
        kinds = [piece.kind for piece in line.pieces]
        slots = {place for place, kind in enumerate(kinds) if kind in (Kind.NAME, Kind.SOURCE)}
        for place, piece, context in line.contexts:
            if piece.kind is not Kind.WORD:
                continue
            if context[1:] in varied:
                slots.add(place)
            elif context[:2] in open_ended and kinds[place + 1 : place + 2] == [Kind.WORD]:
                # Two variables side by side, such as a first and a last name, hide each other.
                slots |= {place, place + 1}
        all_slots.append(slots)
    return all_slots


def _varied_between(lines: Sequence[Line]) -> set[_Pair]:
    """The pairs of words between which enough different things stand."""
    fills: dict[_Pair, dict[str, Piece]] = defaultdict(dict)
    pruned: dict[_Pair, int] = defaultdict(int)
    examples: dict[_Pair, tuple[Line, int]] = {}
    for line in lines:
        for place, piece, context in line.contexts:
            pair = context[1:]
            fills[pair][piece.word] = piece
            if piece.kind is Kind.WORD:
                examples[pair] = line, place
            elif not piece.items:
                pruned[pair] = max(pruned[pair], line.pruned)
    return {
        pair
        for pair, (line, place) in examples.items()
        if len(fills[pair]) > 1
        and is_variable(line.before(place), fills[pair].values(), pruned[pair])
    }


def _open_ended(lines: Sequence[Line]) -> set[_Pair]:
    """The pairs of words that almost anything may follow."""
    following: dict[_Pair, set[str]] = defaultdict(set)
    for line in lines:
        for _, piece, context in line.contexts:
            following[context[:2]].add(piece.word)
    return {pair for pair, words in following.items() if len(words) >= BEYOND_DOUBT}
