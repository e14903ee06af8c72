"""Turns signals into requests that a command answers when it safely can."""

import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from types import FrameType

import typer

# `timeout` and `sudo` deliver one Ctrl-C twice, faster than any finger.
_ECHO_SECONDS = 0.02
_PATIENCE_SECONDS = 0.5


class StopSignals:
    """The first signal ends the input, so that the run saves. A further Ctrl-C quits at once."""

    def __init__(self, stop: Callable[[], None], on_slow_ctrl_c: Callable[[], None]) -> None:
        self._stop = stop
        self._on_slow_ctrl_c = on_slow_ctrl_c
        self._first_at = 0.0
        self.received: int | None = None
        _catch((signal.SIGINT, signal.SIGTERM, signal.SIGHUP), self._handle)

    def _handle(self, number: int, frame: FrameType | None) -> None:
        if self.received is None:
            self.received, self._first_at = number, time.monotonic()
            self._stop()
            if number == signal.SIGINT:
                timer = threading.Timer(_PATIENCE_SECONDS, self._on_slow_ctrl_c)
                timer.daemon = True
                timer.start()
        elif number == signal.SIGINT and time.monotonic() - self._first_at > _ECHO_SECONDS:
            raise KeyboardInterrupt


class _Terminated(BaseException):
    """Not an Exception, so that no library takes it for a failure of its own."""


@contextmanager
def unwinding_on_termination() -> Iterator[None]:
    """Let SIGTERM and SIGHUP clean up as Ctrl-C does, before they end the process."""
    numbers = (signal.SIGTERM, signal.SIGHUP)

    def unwind(number: int, frame: FrameType | None) -> None:
        # `timeout` sends its signal twice, and the second must not interrupt the cleaning.
        _catch(numbers, lambda *_: None)
        raise _Terminated(number)

    usual = {number: signal.getsignal(number) for number in numbers}
    _catch(numbers, unwind)
    try:
        yield
    except _Terminated as terminated:
        raise typer.Exit(-terminated.args[0]) from None
    for number, handler in usual.items():
        signal.signal(number, handler)


def _catch(numbers: Iterable[int], handler: Callable[[int, FrameType | None], None]) -> None:
    for number in numbers:
        # nohup asks for a signal to be ignored.
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, handler)
