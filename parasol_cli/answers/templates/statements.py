"""Joins the templates that one statement printed, where the program names its statements.

`Sync failed: timeout` and `Sync failed: no such pod` from sync.go:88 are `Sync failed: <*>`. Some
programs print everything through one function, so the templates must also have words in common.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from .event_facts import Facts
from .lines import Line
from .pieces import variable

_TELLING_WORDS = 2


def joined_by_statement(groups: list[list[Line]]) -> Iterator[list[Line]]:
    by_statement: dict[Facts, list[list[Line]]] = defaultdict(list)
    for group in groups:
        if group[0].facts.statement:
            by_statement[group[0].facts].append(group)
        else:
            yield group
    for same in by_statement.values():
        wordings = sorted((group[0].texts(group[0].words) for group in same), key=_shortest_first)
        common = list(wordings[0])
        for wording in wordings[1:]:
            common = common and _in_common(common, wording)
        # One word is enough for `Starting <*>`, where it is half of each.
        if len(same) > 1 and common and len(common) >= min(_TELLING_WORDS, len(wordings[-1]) / 2):
            yield [_with_anchors(line, common) for group in same for line in group]
        else:
            yield from same


def _shortest_first(words: Sequence[str]) -> tuple[int, Sequence[str]]:
    return len(words), words


def _in_common(these: Sequence[str], those: Sequence[str]) -> list[str]:
    """Words that both have, in the same order."""
    from difflib import SequenceMatcher

    blocks = SequenceMatcher(None, these, those, autojunk=False).get_matching_blocks()
    return [word for start, _, size in blocks for word in these[start : start + size]]


def _with_anchors(line: Line, anchors: list[str]) -> Line:
    """The line with a mask for each other word."""
    pieces, found = list(line.pieces), 0
    for place in line.words:
        if found < len(anchors) and pieces[place].text == anchors[found]:
            found += 1
        else:
            pieces[place] = variable(pieces[place].masked)
    return Line(pieces, line.shapes, line.facts)
