"""Templates and itemsets as people read them."""

import re
from collections.abc import Collection, Iterable, Sequence
from itertools import takewhile

from ...state.template_items import token_of
from ...text import as_text
from .lines import Line
from .pieces import HOLE, spaced_text

# The tokenizer makes one mask of values with only this between them.
_RUN_OF_MASKS = re.compile(r"\0(?:[ ,:;|.*#+_-]*\0)+")
# Some logs write a dash for each value that is missing, as in `[7 - -]`.
_PLACEHOLDERS = re.compile(r"\[[\0 -]+\]")


def template_text(items: Iterable[bytes], hidden: Collection[bytes] = ()) -> str:
    """The fields, and then the message with `<*>` for the tokens that the items leave open."""
    parsed = {item: token_of(item) for item in items}
    fields = [as_text(one) for one in sorted(parsed) if not parsed[one] and one not in hidden]
    texts = {token.place: spaced_text(item) for item, token in parsed.items() if token}
    length = max((token.length for token in parsed.values() if token), default=0)
    message = ""
    for place in range(1, length + 1):
        message += texts.get(place) or _open_token(message)
    return " ".join([*fields, _finished(message)] if message else fields)


def group_text(group: Sequence[Line]) -> str:
    """The anchors that the lines share, and between them what covers every line's gap."""
    # A pruned token has lost its punctuation, which should change neither the text nor the id.
    whole = [line for line in group if not all(shape.pruned for shape in line.shapes)]
    group = whole or group
    first = group[0]
    if first.facts.is_request:
        return "".join(piece.text for piece in first.pieces).replace(HOLE, "<*>").lstrip(" ")
    if len(group) == 1:
        # A short cut for most groups, unless a gap needs tidying.
        texts = [piece.text for piece in first.pieces]
        text = "".join(texts)
        if HOLE not in texts and not _PLACEHOLDERS.search(text.replace(f"[{HOLE}]", "")):
            return _finished(text)
    each = [(line, line.anchors()) for line in group]
    text = ""
    for number, anchor in enumerate([*first.texts(first.anchors()), ""]):
        gaps = {
            _gap_text(line, gap) for line, anchors in each if (gap := line.gap(anchors, number))
        }
        text += _covering(gaps) + anchor if gaps else anchor
    return _finished(text)


def _gap_text(line: Line, gap: range) -> str:
    text, is_whole = "", not all(shape.pruned for shape in line.shapes)
    for place in gap:
        piece = line.pieces[place]
        # A pruned token has lost the space before it. The ids of --templates were released with
        # this guess made for every bare mask, so only events keep `host:<*>` as it was written.
        is_bare = piece.text == HOLE and not (line.facts.fields and (piece.items or is_whole))
        text += _open_token(line.pieces[place - 1].text) if is_bare else piece.text
    return _RUN_OF_MASKS.sub(HOLE, _PLACEHOLDERS.sub(f"[{HOLE}]", text))


def _open_token(before: str) -> str:
    return HOLE if before.endswith(("=", "|")) else " " + HOLE


def _covering(texts: set[str]) -> str:
    """What the texts all begin and end with, and a mask between."""
    if len(texts) == 1:
        return texts.pop()
    start = _common_start(texts)
    end = _common_start([text[len(start) :][::-1] for text in texts])[::-1]
    return (start or " ") + HOLE + end


def _common_start(texts: Iterable[str]) -> str:
    columns = takewhile(lambda column: len(set(column)) == 1, zip(*texts, strict=False))
    return "".join(column[0] for column in columns)


def _finished(text: str) -> str:
    return _RUN_OF_MASKS.sub(HOLE, text).replace(HOLE, "<*>").lstrip(" ")
