"""Format version 2: version 1's keys, with more settings, the order of words, and windows."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from . import version_1, word_order
from .document import Document, conforms, new_packer
from .positions import Position
from .settings import InputSettings
from .state import State
from .version_2_input import INPUT

KEY_COUNT = version_1.KEY_COUNT + 1

POSITION: dict[str, Any] = version_1.POSITION | {"growing_as": str, "last_time": int}


def is_needed(state: State) -> bool:
    """Whether version 1 would lose anything."""
    settings = {key: getattr(state.settings, key) for key in version_1.INPUT}
    positions = ({key: getattr(one, key) for key in version_1.POSITION} for one in state.positions)
    return (
        bool(state.summary.word_order)
        or not conforms(state.settings.format, version_1.INPUT["format"])
        or InputSettings(**settings) != state.settings
        or tuple(Position(**one) for one in positions) != state.positions
    )


def encode(state: State) -> Iterator[bytes]:
    packer, summary = new_packer(), state.summary
    yield from version_1.encode(state, INPUT, POSITION)
    yield packer.pack("word_order") + packer.pack(summary.word_order.encoded(summary.entries))


def decode(document: Document) -> State:
    state = version_1.decode(document, INPUT, POSITION)
    stored = document.read("word_order", word_order.SCHEMA)
    order = word_order.WordOrder.decoded(stored, state.summary.entries)
    return replace(state, summary=replace(state.summary, word_order=order))
