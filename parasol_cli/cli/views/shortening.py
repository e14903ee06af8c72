"""Fits long messages into one line each, and keeps what tells each from the others."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from rich.cells import cell_len

# A word with the space behind it. A path or a dotted name is several, and so is Chinese text.
_WORD = re.compile(r"(?:<\*>|[^\s/.\u2e80-\U0010ffff]){1,32}[/.]?\s*|.\s*")


def shortened(text: str, others: Iterable[str], width: int, vital: str, dots: str) -> str:
    """`vital` is a word to keep, if there is one. `dots` stands for each part that is left out.

    Among `Cannot sync the volume of pod <*> with its node: timeout` and the same with `no space`,
    the first becomes `Cannot sync the … its node: timeout`.
    """
    if cell_len(text) <= width:
        return text
    words = _WORD.findall(text)
    last = len(words) - 1
    spots = [place for place, word in enumerate(words) if vital and vital[:24] in word][:1]
    alike = [_alike_words(words, _WORD.findall(other)) for other in others if other != text]
    if max(alike, default=0):
        spots.insert(0, min(max(alike), last))
    kept: set[int] = set()

    def fits(place: int) -> bool:
        if cell_len(_joined(words, kept | {place}, dots)) > width:
            return False
        kept.add(place)
        return True

    # A message says at its start what it is about, and often at its end why.
    runs: list[Iterator[int]] = [iter(range(spot, last + 1)) for spot in spots]
    start = iter(range(last + 1))
    is_start_enough = all(cell_len("".join(words[: spot + 1])) < width // 2 for spot in spots)
    runs += [start, start, iter(range(last, -1, -1))] if is_start_enough else [start, start]
    while runs:
        runs = [run for run in runs if (place := next(run, None)) is not None and fits(place)]
    return _joined(words, kept, dots)


def _alike_words(these: Sequence[str], those: Sequence[str]) -> int:
    pairs = zip(these, those, strict=False)
    return len(list(takewhile(lambda pair: pair[0].strip() == pair[1].strip(), pairs)))


def _joined(words: Sequence[str], kept: set[int], dots: str) -> str:
    text = ""
    for place, word in enumerate(words):
        if place in kept:
            text += word
        elif place == 0 or place - 1 in kept:
            text += dots + " " * text.endswith(" ")
    return text.rstrip()
