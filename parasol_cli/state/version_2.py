"""Format version 2: version 1's keys, with more settings, the order of words, and windows."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any, Literal

from . import version_1, word_order
from .document import Document, conforms, new_packer, require
from .positions import Position
from .settings import InputSettings
from .state import State
from .windows.packing import Packed
from .windows.windows import MOST_WINDOWS, Window, Windows

KEY_COUNT = version_1.KEY_COUNT + 2

INPUT: dict[str, Any] = version_1.INPUT | {
    "format": version_1.INPUT["format"] | Literal["onehot", "w3c", "arff", "spmf"],
    "templates": bool,
    "message": str | None,
    "where": [str],
    "time": str | None,
    "time_format": str | None,
    "timezone": str | None,
    "split": [str],
    "header": [str],
    "bins": [str],
    "normalize": bool,
    "quoted_rows": bool,
}
POSITION: dict[str, Any] = version_1.POSITION | {
    "growing_as": str,
    "last_time": int,
    "openings": [int],
}
_SUMMARY: dict[str, Any] = {"transactions": int, "delta": int, "data": bytes}
_WINDOWS: dict[str, Any] = {
    "unit": Literal["seconds", "transactions"],
    "size": int,
    "keep": int,
    "closed_before": int,
    "expired": int,
    "last_read": int,
    "kept": [{"start": int, "first": int, "last": int, "stamps": int} | _SUMMARY],
    "groups": [{"start": int} | _SUMMARY],
}
_PLAIN_KEYS = ("unit", "size", "keep", "closed_before", "expired", "last_read")
_TIME_KEYS = ("start", "first", "last", "stamps")


def is_needed(state: State) -> bool:
    """Whether version 1 would lose anything."""
    return (
        bool(state.summary.word_order or state.windows)
        or not conforms(state.settings.format, version_1.INPUT["format"])
        or needs_other_keys(state, version_1.INPUT, version_1.POSITION)
    )


def needs_other_keys(
    state: State, input_keys: Mapping[str, Any], position_keys: Mapping[str, Any]
) -> bool:
    """Whether a setting or a position would change if only these keys were stored."""
    settings = InputSettings(**{key: getattr(state.settings, key) for key in input_keys})
    positions = tuple(
        Position(**{key: getattr(one, key) for key in position_keys}) for one in state.positions
    )
    return (settings, positions) != (state.settings, state.positions)


def encode(
    state: State, input_keys: Mapping[str, Any] = INPUT, position_keys: Mapping[str, Any] = POSITION
) -> Iterator[bytes]:
    packer, summary = new_packer(), state.summary
    yield from version_1.encode(state, input_keys, position_keys)
    yield packer.pack("word_order") + packer.pack(summary.word_order.encoded(summary.entries))
    yield packer.pack("windows")
    yield from _encode_windows(state.windows) if state.windows else [packer.pack(None)]


def decode(
    document: Document,
    input_keys: Mapping[str, Any] = INPUT,
    position_keys: Mapping[str, Any] = POSITION,
) -> State:
    state = version_1.decode(document, input_keys, position_keys)
    stored = document.read("word_order", word_order.SCHEMA)
    order = word_order.WordOrder.decoded(stored, state.summary.entries)
    document.expect("windows")
    stored = document.unpacker.unpack()
    windows = None if stored is None else _decode_windows(stored)
    if windows:
        require(windows.n == state.summary.n, "the windows do not add up to the transactions")
        require(not state.summary.compressed, "a compressed summary has windows")
    return state._replace(summary=replace(state.summary, word_order=order), windows=windows)


def _encode_windows(windows: Windows) -> Iterator[bytes]:
    packer = new_packer()
    yield packer.pack_map_header(len(_WINDOWS))
    yield b"".join(packer.pack(key) + packer.pack(getattr(windows, key)) for key in _PLAIN_KEYS)
    yield packer.pack("kept") + packer.pack_array_header(len(windows.kept))
    for window in windows.kept:
        times = {key: getattr(window, key) for key in _TIME_KEYS}
        yield packer.pack(times | dict(zip(_SUMMARY, window.summary, strict=True)))
    yield packer.pack("groups") + packer.pack_array_header(len(windows.groups))
    for start, group in sorted(windows.groups.items()):
        yield packer.pack({"start": start} | dict(zip(_SUMMARY, group, strict=True)))


def _decode_windows(stored: Any) -> Windows:
    require(conforms(stored, _WINDOWS), "'windows' has the wrong type or range")
    windows = Windows(
        **{key: stored[key] for key in _PLAIN_KEYS},
        kept=tuple(
            Window(**{key: one[key] for key in _TIME_KEYS}, summary=_packed(one))
            for one in stored["kept"]
        ),
        groups={one["start"]: _packed(one) for one in stored["groups"]},
    )
    require(
        windows.size > 0 and 0 < windows.keep <= MOST_WINDOWS, "'size' or 'keep' is out of range"
    )
    require(all(a.start < b.start for a, b in pairwise(windows.kept)), "windows are out of order")
    for one in windows.kept:
        is_inside = windows.start_of(one.first) == one.start == windows.start_of(one.last)
        require(is_inside and one.first <= one.last, "a window's times lie outside it")
    sums = {start: sum(one.summary.n for one in members) for start, members in windows.by_group()}
    for start, group in windows.groups.items():
        require(sums.get(start) == group.n, "a group does not add up to its windows")
    return windows


def _packed(stored: dict[str, Any]) -> Packed:
    summary = Packed(*(stored[key] for key in _SUMMARY))
    require(summary.n > 0 and summary.delta <= summary.n, "a window's counts are out of range")
    return summary
