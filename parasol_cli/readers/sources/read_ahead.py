"""Reads and decompresses on another thread, which keeps a pipe draining while this one works."""

import queue
import threading
from contextlib import suppress

from ...files.chunks import Chunks

_CHUNKS_AHEAD = 4
# Long enough for any one batch of a table, and short enough not to seem stuck.
_PATIENCE_SECONDS = 2


def read_ahead(chunks: Chunks, is_awaited: bool = False) -> Chunks:
    """`is_awaited` is for code that would crash if Python exited in the middle of it."""
    ready: queue.Queue[bytes | BaseException | None] = queue.Queue(_CHUNKS_AHEAD)
    is_abandoned = threading.Event()

    def produce() -> None:
        try:
            for chunk in chunks:
                if chunk or ready.empty():
                    ready.put(chunk)
                if is_abandoned.is_set():
                    return
            ready.put(None)
        except BaseException as error:
            ready.put(error)

    thread = threading.Thread(target=produce, daemon=True)
    try:
        thread.start()
    except RuntimeError:  # With no room for a thread, read here.
        yield from chunks
        return
    try:
        while (item := ready.get()) is not None:
            if isinstance(item, BaseException):
                raise item
            yield item
    finally:
        # A consumer that has seen enough must not leave the thread waiting for ever.
        is_abandoned.set()
        with suppress(queue.Empty):
            ready.get_nowait()
        if is_awaited and thread is not threading.current_thread():
            thread.join(_PATIENCE_SECONDS)
