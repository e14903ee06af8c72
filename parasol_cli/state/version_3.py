"""Format version 3: version 2's keys, with more settings, and the item counts of windows."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from . import version_2
from .document import Document, new_packer, require
from .state import State
from .windows.packing import Packed
from .windows.windows import Window, Windows

KEY_COUNT = version_2.KEY_COUNT + 1

INPUT: dict[str, Any] = version_2.INPUT | {
    "events": bool,
    "weight": str | None,
    "spaced_lists": [str],
}
POSITION: dict[str, Any] = version_2.POSITION | {}
_ITEM_COUNTS: Any = [{"start": int, "delta": int, "data": bytes}]


def is_needed(state: State) -> bool:
    """Whether version 2 would lose anything."""
    has_item_counts = any(window.item_counts for window in _kept(state))
    return has_item_counts or version_2.needs_other_keys(state, version_2.INPUT, version_2.POSITION)


def encode(state: State) -> Iterator[bytes]:
    packer = new_packer()
    yield from version_2.encode(state, INPUT, POSITION)
    counted = [(one.start, one.item_counts) for one in _kept(state) if one.item_counts]
    yield packer.pack("item_counts") + packer.pack_array_header(len(counted))
    for start, counts in counted:
        yield packer.pack({"start": start, "delta": counts.delta, "data": counts.data})


def decode(document: Document) -> State:
    state = version_2.decode(document, INPUT, POSITION)
    stored = document.read("item_counts", _ITEM_COUNTS)
    if not stored:
        return state
    if not state.windows:
        raise ValueError("there are item counts but no windows")
    return state._replace(windows=_with_item_counts(state.windows, stored))


def _kept(state: State) -> tuple[Window, ...]:
    return state.windows.kept if state.windows else ()


def _with_item_counts(windows: Windows, stored: Any) -> Windows:
    by_start = {window.start: window for window in windows.kept}
    for one in stored:
        require(one["start"] in by_start, "item counts belong to no window")
        window = by_start[one["start"]]
        require(not window.item_counts, "a window has its item counts twice")
        require(one["delta"] < window.summary.delta, "the error of item counts is out of range")
        counts = Packed(window.summary.n, one["delta"], one["data"])
        by_start[window.start] = replace(window, item_counts=counts)
    return replace(windows, kept=tuple(by_start.values()))
