"""Turns whatever names or holds the input into the paths that a reader takes."""

import glob
import os
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice
from typing import Any

from ...errors import UsageError
from ...files.chunks import MissingFileError, is_unmatched_pattern
from ...files.urls import is_url, is_web_url
from ..resolve_settings import extension
from .sources import Held
from .tables.table import is_frame

_LOOKED_AT = 100
_KINDS = "pass a path, an open file, a frame, or an iterable of lines, dicts or lists"


def as_paths(source: Any) -> list[str]:
    """Python has no shell before it, so `~` and patterns such as `app.log*` are expanded here."""
    if isinstance(source, Held):
        return [source]
    if isinstance(source, str | os.PathLike):
        return expanded(_matches(source if isinstance(source, str) else os.fsdecode(source)))
    from .held import held_file, held_frame, held_iterable, name_of

    if is_frame(source):
        return [held_frame(source)]
    if _is_open_file(source):
        return [held_file(source)]
    if not isinstance(source, Iterable) or isinstance(source, bytes | Mapping):
        fix = "call its collect() first" if hasattr(source, "collect") else _KINDS
        raise UsageError(f"cannot read a value of type {type(source).__name__}; {fix}")
    name = name_of(source)
    if isinstance(source, list | tuple | set):
        are_sources = _are_sources(list(islice(source, _LOOKED_AT)))
    elif iter(source) is source:
        first = list(islice(source, 1))
        are_sources = any(isinstance(one, os.PathLike) for one in first)  # As from Path.glob.
        source = chain(first, source)
    else:
        are_sources = False
    if are_sources:
        return [path for one in source for path in as_paths(one)]
    return [held_iterable(source, name)]


def expanded(paths: Sequence[str]) -> list[str]:
    """Each URL becomes the objects that it names. One that names none fails when it is opened."""
    found: list[str] = []
    for path in paths:
        if not is_url(path):
            found.append(path)
            continue
        from ...files.objects import listed

        try:
            found += listed(path)
        except MissingFileError:
            found.append(path)
    return found


def _is_open_file(source: Any) -> bool:
    return not is_frame(source) and hasattr(source, "read") and hasattr(source, "readable")


def _matches(path: str) -> list[str]:
    if is_url(path) or os.path.lexists(path):
        return [path]
    path = os.path.expanduser(path)
    return (sorted(glob.glob(path, recursive=True)) if is_unmatched_pattern(path) else []) or [path]


def _are_sources(first: list[Any]) -> bool:
    """Tells several paths from lines. One misspelt name must not make lines of them all."""
    if not all(isinstance(one, str) for one in first):
        return any(
            isinstance(one, os.PathLike) or is_frame(one) or _is_open_file(one) for one in first
        )
    has_file = any(isinstance(one, Held) for one in first) or any(
        os.path.isfile(os.path.expanduser(one)) for one in first if "\0" not in one
    )
    return has_file or (bool(first) and all(map(_looks_like_path, first)))


def _looks_like_path(text: str) -> bool:
    if len(text.split()) != 1:
        return False
    return (is_url(text) and not is_web_url(text)) or extension(text.rstrip("*")) is not None
