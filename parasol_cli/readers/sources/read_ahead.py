"""Reads and decompresses on another thread, which keeps a pipe draining while this one works."""

import atexit
import queue
import threading
from contextlib import suppress

from ...files.chunks import Chunks

_CHUNKS_AHEAD = 4
# Long enough for any one batch of a table.
_PATIENCE_SECONDS = 5


def read_ahead(chunks: Chunks) -> Chunks:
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

    def abandon() -> None:
        """A consumer that has seen enough must not leave the thread waiting for ever."""
        is_abandoned.set()
        with suppress(queue.Empty):
            ready.get_nowait()
        # pyarrow aborts the process if Python exits while a thread is inside it.
        if thread is not threading.current_thread():
            thread.join(_PATIENCE_SECONDS)

    thread = threading.Thread(target=produce, daemon=True)
    try:
        thread.start()
    except RuntimeError:  # With no room for a thread, read here.
        yield from chunks
        return
    atexit.register(abandon)  # A traceback can keep this generator open until then.
    try:
        while (item := ready.get()) is not None:
            if isinstance(item, BaseException):
                raise item
            yield item
    finally:
        atexit.unregister(abandon)
        abandon()
