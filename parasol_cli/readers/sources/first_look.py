"""Tells a checkpoint from transactions by its first bytes, without losing those of a pipe."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from typing import NamedTuple

from ...files.chunks import STDIN, Chunks, display_name
from ...files.compression import decompressed
from ...files.stored import stored_chunks
from ...state.checkpoint import resembles_start
from ...state.plain_summary import HEAD_SIZE
from ..problems import Warn
from .sources import Held, are_files


class Look(NamedTuple):
    is_checkpoint: bool
    is_empty: bool
    # The decompressed content, from its start.
    chunks: Chunks
    # For Inputs.content: the same if it is a pipe's, or None if a reader can open it afresh.
    content: Chunks | None


@contextmanager
def looked_into(path: str, warn: Warn | None) -> Iterator[Look]:
    """Without `warn`, bytes that follow an archive on a pipe are an error."""
    if isinstance(path, Held):
        yield Look(False, False, iter(()), None)
        return
    with stored_chunks(path) as stored:
        # The reader that opens it afresh will give any warning.
        is_reopened = path != STDIN and are_files([path])
        content = decompressed(
            stored, display_name(path), (lambda _: None) if is_reopened else warn
        )
        head, chunks = _head_of(content)
        yield Look(resembles_start(head), not head, chunks, None if is_reopened else chunks)


def _head_of(chunks: Chunks) -> tuple[bytes, Chunks]:
    """Enough to tell a checkpoint from text, without waiting for more lines of a live pipe."""
    head = b""
    for chunk in chunks:
        head += chunk
        is_idle_text = not chunk and b"\n" in head and not resembles_start(head)
        if len(head) >= HEAD_SIZE or is_idle_text:
            break
    return head, chain([head], chunks)
