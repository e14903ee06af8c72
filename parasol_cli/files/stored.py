"""The bytes and the age of a file, a pipe or an object, whichever it is."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from .chunks import Chunks, display_name, opened, read_chunks
from .urls import is_url


@contextmanager
def stored_chunks(path: str) -> Iterator[Chunks]:
    if is_url(path):
        from .objects import ObjectContent, stored_object

        yield ObjectContent(stored_object(path)).chunks()
    else:
        with opened(path) as fd:
            yield read_chunks(fd, display_name(path))


def written_at(name: str) -> float:
    """For the name of an open source: seconds since 1970, or 0 if nobody knows."""
    if os.path.isfile(name):
        return os.path.getmtime(name)
    return getattr(name, "written_at", 0)  # An object's name is a StoredObject.
