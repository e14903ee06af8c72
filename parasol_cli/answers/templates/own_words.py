"""Whether a template says anything beside its header."""

from collections.abc import Container

from .lines import Line
from .pieces import MESSAGE_KEYS, SOURCE, is_level


def has_own_word(line: Line, hosts: Container[str]) -> bool:
    """False for `<*> ERROR <*>`, `<*> kernel: <*>` and `level=info msg=<*>`.

    Such a template fits any message of its length, `Killed` too, so fitting it proves nothing.
    """
    pieces = line.pieces
    for place in line.words:
        piece = pieces[place]
        is_header = 0 < place == line.words[0] and (piece.text.endswith(":") or piece.word in hosts)
        is_key = piece.text.endswith(("=", '":'))
        if is_key and piece.word in MESSAGE_KEYS:
            return place < line.words[-1] or not _has_variable(line)
        if not (is_key or is_header or piece.kind is SOURCE or is_level(piece.word)):
            return True
    # Keys alone make a message too: `user=<*> port=<*>`.
    return not _has_variable(line) or any(text.endswith("=") for text in line.texts(line.words))


def _has_variable(line: Line) -> bool:
    """One before the first word is only the header's host or thread."""
    return any(not piece.items for piece in line.pieces[min(line.words, default=0) :])
