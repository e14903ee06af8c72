"""Runs long kernel calls on a thread, so that the caller can read on and hear Ctrl-C."""

import atexit
import os
import sys
import threading
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from ._native import Cancel

Given = TypeVar("Given")
Result = TypeVar("Result")

_running: set["Job[Any]"] = set()


class Job(Generic[Result]):
    def __init__(self, call: Callable[[Cancel], Result], cancel: Cancel) -> None:
        self._cancel = cancel
        self._outcome: Result | BaseException = MemoryError()
        self._done = threading.Event()
        thread = threading.Thread(target=self._run, args=[call], daemon=True)
        _running.add(self)
        try:
            thread.start()
        except RuntimeError:  # No room for another thread; the call may still fit.
            self._run(call)

    def _run(self, call: Callable[[Cancel], Result]) -> None:
        try:
            self._outcome = call(self._cancel)
        except BaseException as error:
            self._outcome = error
        finally:
            _running.discard(self)
            self._done.set()

    @property
    def done(self) -> bool:
        return self._done.is_set()

    def result(self) -> Result:
        # The timeout lets Python run the handler of a signal that another thread received.
        while not self._done.wait(0.1):
            pass
        if isinstance(self._outcome, BaseException):
            raise self._outcome
        return self._outcome

    def cancel(self) -> None:
        self._cancel.request()
        self._done.wait()


class Helper:
    """One thread for many calls, each so short that starting a Job would take longer."""

    def __init__(self) -> None:
        from concurrent.futures import ThreadPoolExecutor

        self._thread: ThreadPoolExecutor | None = ThreadPoolExecutor(1)
        try:
            self._thread.submit(int)
        except RuntimeError:  # With no room for a thread, the caller does the work.
            self._thread = None

    def start(self, call: Callable[[Given], Result], given: Given) -> Callable[[], Result]:
        """Returns the function that waits for the result. Calls run in the order of starting."""
        if self._thread:
            return self._thread.submit(call, given).result
        result = call(given)
        return lambda: result


def run(call: Callable[[Cancel], Result]) -> Result:
    job = Job(call, Cancel())
    try:
        return job.result()
    finally:
        job.cancel()


def usable_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@atexit.register
def _cancel_all() -> None:
    # A thread that is still in the kernel when Python shuts down aborts the process.
    for job in list(_running):
        job.cancel()
