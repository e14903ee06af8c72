"""Format version 3: version 2's keys, with more settings."""

from collections.abc import Iterator
from typing import Any

from . import version_2
from .document import Document
from .state import State

KEY_COUNT = version_2.KEY_COUNT

INPUT: dict[str, Any] = version_2.INPUT | {
    "events": bool,
    "weight": str | None,
}
POSITION: dict[str, Any] = version_2.POSITION | {}


def is_needed(state: State) -> bool:
    """Whether version 2 would lose anything."""
    return version_2.needs_other_keys(state, version_2.INPUT, version_2.POSITION)


def encode(state: State) -> Iterator[bytes]:
    return version_2.encode(state, INPUT, POSITION)


def decode(document: Document) -> State:
    return version_2.decode(document, INPUT, POSITION)
