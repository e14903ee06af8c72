"""Guesses from its neighbours whether a word may be a variable."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from .evidence import BEYOND_DOUBT, is_variable
from .lines import START
from .pieces import Kind, Piece

# The second last word, the last word and the next word. Names and values do not count as words.
Context = tuple[str, str, str]


def contexts(pieces: Sequence[Piece]) -> Iterator[tuple[int, Piece, Context]]:
    """Each piece that is a word, a name or a value, with its place and its context."""
    words = ["", "", *[piece.text for piece in pieces if piece.kind is Kind.WORD], "", ""]
    passed = 0
    for place, piece in enumerate(pieces):
        if piece.kind is Kind.WORD:
            yield place, piece, (words[passed], words[passed + 1], words[passed + 3])
            passed += 1
        elif piece.kind is Kind.NAME or piece.kind is Kind.VALUE:
            yield place, piece, (words[passed], words[passed + 1], words[passed + 2])


def find_slots(lines: Sequence[Sequence[Piece]], pruned: Sequence[int]) -> list[set[int]]:
    """For each line, the places of its names and sources, and of the words that vary elsewhere."""
    found = [list(contexts(line)) for line in lines]
    between: dict[tuple[str, str], dict[str, Piece]] = defaultdict(dict)
    after: dict[tuple[str, str], set[str]] = defaultdict(set)
    before: dict[tuple[str, str], Piece] = {}
    most_pruned: dict[tuple[str, str], int] = defaultdict(int)
    for line, its_pruned, its_contexts in zip(lines, pruned, found, strict=True):
        for place, piece, (second_last, last, following) in its_contexts:
            between[last, following][piece.word] = piece
            after[second_last, last].add(piece.word)
            if piece.kind is Kind.WORD:
                before[last, following] = line[place - 1] if place else START
            elif not piece.items:
                most_pruned[last, following] = max(most_pruned[last, following], its_pruned)
    varied = {
        pair
        for pair in before
        if len(between[pair]) > 1
        and is_variable(before[pair], between[pair].values(), most_pruned[pair])
    }
    # Two variables side by side, such as a first and a last name, hide each other from that test.
    open_ended = {pair for pair, words in after.items() if len(words) >= BEYOND_DOUBT}
    all_slots = []
    for line, its_contexts in zip(lines, found, strict=True):
        slots = {place for place, piece in enumerate(line) if piece.kind in _ALWAYS}
        for place, piece, context in its_contexts:
            if piece.kind is not Kind.WORD:
                continue
            if context[1:] in varied:
                slots.add(place)
            elif context[:2] in open_ended and line[place + 1 :]:
                slots.update(one for one in (place, place + 1) if line[one].kind is Kind.WORD)
        all_slots.append(slots)
    return all_slots


_ALWAYS = (Kind.NAME, Kind.SOURCE)
