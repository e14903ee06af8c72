"""The bytes of a file, a pipe or an object, for a caller that does not care which it is."""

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
