"""Guesses from its neighbours whether a word may be a variable."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain

from .evidence import BEYOND_DOUBT, is_variable
from .lines import Context, Line, MakeContext
from .pieces import NAME, SOURCE, WORD, Piece


def open_slots(lines: Sequence[Line], context: MakeContext) -> None:
    """Lays each line out with a slot for each name, and for each word that varies elsewhere."""
    seen = list(dict.fromkeys(chain.from_iterable(line.find_contexts(context) for line in lines)))
    varied = _varied(lines, _with_several_words(seen))
    suspects = varied | _open_ended(seen)
    for line in lines:
        pieces = line.pieces
        slots = {place for place in line.words if pieces[place].kind is NAME}
        for place in line.places_in(suspects):
            if pieces[place].kind is not WORD:
                continue
            if line.contexts[place] in varied:
                slots.add(place)
            elif place + 1 < len(pieces) and pieces[place + 1].kind is WORD:
                # Two variables side by side, such as a first and a last name, hide each other.
                slots |= {place, place + 1}
        line.lay_out(sorted(slots), [one for one in line.words if pieces[one].kind is SOURCE])


def _with_several_words(contexts: list[Context]) -> set[Context]:
    """Those between whose neighbours stands another word too."""
    first: dict[str, str] = {}
    mixed = {one.around for one in contexts if first.setdefault(one.around, one.word) != one.word}
    return {one for one in contexts if one.around in mixed}


def _open_ended(contexts: list[Context]) -> set[Context]:
    """Those whose last two words almost anything may follow."""
    uses = Counter([one.before for one in contexts])
    common = [one for one in contexts if uses[one.before] >= BEYOND_DOUBT]
    words = Counter([before for before, _ in {(one.before, one.word) for one in common}])
    return {one for one in common if words[one.before] >= BEYOND_DOUBT}


def _varied(lines: Sequence[Line], contexts: set[Context]) -> set[Context]:
    """Those of the contexts between whose neighbours enough different things stand."""
    fills: dict[str, dict[str, Piece]] = defaultdict(dict)
    pruned: dict[str, int] = defaultdict(int)
    examples: dict[str, tuple[Line, int]] = {}
    for line in lines:
        for place in line.places_in(contexts):
            piece, pair = line.pieces[place], line.contexts[place].around
            fills[pair][piece.word] = piece
            if piece.kind is WORD:
                examples[pair] = line, place
            elif line.pruned and not piece.items:
                pruned[pair] = max(pruned[pair], line.pruned)
    pairs = {
        pair
        for pair, (line, place) in examples.items()
        if is_variable(line.before(place), fills[pair].values(), pruned[pair])
    }
    return {one for one in contexts if one.around in pairs}
