"""Turns a regular expression into what kernel/recipe/text_pattern.hpp can run without Python.

Python's own parser reads the pattern, and its own matcher says which characters each class takes.
The automaton knows only ASCII without line breaks. It leaves any other text undecided, and a
pattern with look-arounds or back references gets no automaton. Then `re` itself is asked.
"""

import re
import sys
from collections.abc import Iterable
from importlib import import_module
from itertools import groupby
from typing import Any, NamedTuple

_parser = import_module("re._parser" if sys.version_info >= (3, 11) else "sre_parse")
_compiler = import_module("re._compiler" if sys.version_info >= (3, 11) else "sre_compile")

_FOUND, _NOT_FOUND, _UNDECIDED, _START = range(4)
_END_OF_TEXT = 256
_KNOWN = [byte for byte in range(128) if byte != ord("\n")]
_WORD = frozenset(byte for byte in _KNOWN if re.match(r"\w", chr(byte)))
_MOST_NODES = 2000
_MOST_STATES = 500
_START_ANCHORS = ("AT_BEGINNING", "AT_BEGINNING_STRING")
_END_ANCHORS = ("AT_END", "AT_END_STRING")


class Shortcuts(NamedTuple):
    needle: bytes = b""
    is_needle_enough: bool = False
    automaton: tuple[int, ...] = ()


class _Unsupported(Exception):
    pass


def shortcuts(pattern: str) -> Shortcuts:
    parsed = _parser.parse(pattern)
    needle = "" if parsed.state.flags & re.IGNORECASE else _longest_literal(parsed)
    if needle and len(needle) == len(parsed):
        return Shortcuts(needle.encode(), is_needle_enough=True)
    try:
        table = _table(_Graph(parsed))
    except (_Unsupported, RecursionError):
        table = ()
    return Shortcuts(needle.encode(), False, table)


def _longest_literal(parsed: Any) -> str:
    def is_plain(part: tuple[Any, Any]) -> bool:
        # A surrogate stands for a stray byte, which must not be found inside a character.
        return part[0].name == "LITERAL" and not 0xD800 <= part[1] <= 0xDFFF

    runs = (run for plain, run in groupby(parsed, is_plain) if plain)
    return max(("".join(chr(code) for _, code in run) for run in runs), key=len, default="")


class _Node(NamedTuple):
    following: list[int]
    # The bytes that lead on from here. A node without any is passed for free, if its anchor holds.
    takes: frozenset[int] | None = None
    anchor: str | None = None


class _Graph:
    """A nondeterministic automaton, built from the end. Reaching node 0 is a match."""

    def __init__(self, parsed: Any) -> None:
        self.nodes = [_Node([])]
        self.first = self._sequence(parsed, parsed.state.flags, 0)

    def reachable(self, start: Iterable[int], before: int | None, after: int | None) -> set[int]:
        """The nodes that are reached for free between two bytes. None is an end of the text."""
        reached: set[int] = set()
        waiting = list(start)
        while waiting:
            number = waiting.pop()
            node = self.nodes[number]
            if number not in reached and _holds(node.anchor, before, after):
                reached.add(number)
                waiting += node.following if node.takes is None else ()
        return reached

    def _add(self, node: _Node) -> int:
        if len(self.nodes) == _MOST_NODES:
            raise _Unsupported
        self.nodes.append(node)
        return len(self.nodes) - 1

    def _sequence(self, parts: Any, flags: int, then: int) -> int:
        for kind, detail in reversed(list(parts)):
            then = self._part(kind, detail, flags, then)
        return then

    def _part(self, kind: Any, detail: Any, flags: int, then: int) -> int:
        if kind.name in ("LITERAL", "NOT_LITERAL", "ANY", "IN"):
            alone = _parser.SubPattern(_parser.State(), [(kind, detail)])
            matches = _compiler.compile(alone, flags).match
            return self._add(_Node([then], frozenset(b for b in _KNOWN if matches(chr(b)))))
        if kind.name == "BRANCH":
            return self._add(_Node([self._sequence(one, flags, then) for one in detail[1]]))
        if kind.name == "SUBPATTERN":
            _, added, removed, inner = detail
            if added & (re.ASCII | re.UNICODE):
                flags &= ~(re.ASCII | re.UNICODE)
            return self._sequence(inner, (flags | added) & ~removed, then)
        if kind.name in ("MAX_REPEAT", "MIN_REPEAT"):
            return self._repeat(*detail, flags=flags, then=then)
        if kind.name == "AT" and detail.name in (*_START_ANCHORS, *_END_ANCHORS, "AT_BOUNDARY"):
            return self._add(_Node([then], anchor=detail.name))
        raise _Unsupported

    def _repeat(self, least: int, most: int, inner: Any, *, flags: int, then: int) -> int:
        if max(least, 0 if most == _parser.MAXREPEAT else most) > _MOST_NODES:
            raise _Unsupported
        first = then
        if most == _parser.MAXREPEAT:
            first = self._add(_Node([then]))
            self.nodes[first].following.append(self._sequence(inner, flags, first))
        else:
            for _ in range(most - least):
                first = self._add(_Node([then, self._sequence(inner, flags, first)]))
        for _ in range(least):
            first = self._sequence(inner, flags, first)
        return first


def _holds(anchor: str | None, before: int | None, after: int | None) -> bool:
    if anchor in _START_ANCHORS:
        return before is None
    if anchor in _END_ANCHORS:
        return after is None
    return anchor is None or (before in _WORD) != (after in _WORD)


def _alike_bytes(graph: _Graph) -> list[list[int]]:
    """The known bytes, in groups that no node tells apart."""
    classes = {_WORD, *(node.takes for node in graph.nodes if node.takes)}
    groups: dict[tuple[bool, ...], list[int]] = {}
    for byte in _KNOWN:
        groups.setdefault(tuple(byte in one for one in classes), []).append(byte)
    return list(groups.values())


def _table(graph: _Graph) -> tuple[int, ...]:
    """The rows of a deterministic automaton. A state is a set of nodes, and a byte before them."""
    has_boundary = any(node.anchor == "AT_BOUNDARY" for node in graph.nodes)
    groups = _alike_bytes(graph)
    states: list[tuple[frozenset[int], int | None]] = [(frozenset(), None)]
    numbers = {states[0]: _START}
    table = [_UNDECIDED] * (_START * (_END_OF_TEXT + 1))
    for nodes, before in states:  # The list grows meanwhile.
        # A match may start anywhere.
        starts = [graph.first, *nodes]
        row = [_UNDECIDED] * _END_OF_TEXT
        for group in groups:
            byte = group[0]
            reached = graph.reachable(starts, before, byte)
            taking = (graph.nodes[n] for n in reached if byte in (graph.nodes[n].takes or ()))
            kind_of_byte = ord("a" if has_boundary and byte in _WORD else " ")
            state = frozenset(node.following[0] for node in taking), kind_of_byte
            if 0 not in reached and state not in numbers:
                numbers[state] = _START + len(states)
                states.append(state)
            for byte in group:
                row[byte] = _FOUND if 0 in reached else numbers[state]
        table += [*row, _FOUND if 0 in graph.reachable(starts, before, None) else _NOT_FOUND]
        if len(states) > _MOST_STATES:
            raise _Unsupported
    return tuple(table)
