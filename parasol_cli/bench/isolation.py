"""Calls a function in a fresh process, under a time and a memory cap."""

import os
import pickle
import resource
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar

from ..errors import ParasolError

Result = TypeVar("Result")


class TrialFailed(Exception):
    """The message is short enough for a table's cell."""


@dataclass(frozen=True)
class Caps:
    seconds: float
    memory: int

    def call(self, function: Callable[[], Result]) -> Result:
        # -c would put the working folder on the path, ahead of the installed modules.
        program = f"import sys; sys.path[:] = {sys.path!r}; from {__name__} import serve; serve()"
        try:
            child = subprocess.run(
                [sys.executable, "-c", program],
                input=pickle.dumps((self.memory, function)),
                capture_output=True,
                timeout=self.seconds,
            )
        except subprocess.TimeoutExpired:
            raise TrialFailed("timed out") from None
        if child.returncode:
            raise TrialFailed(f"crashed with status {child.returncode}")
        outcome: Result | Exception = pickle.loads(child.stdout)
        if isinstance(outcome, Exception):
            raise outcome
        return outcome


def serve() -> None:
    reply = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Whatever a peer prints must not mix with the reply.
    memory, function = pickle.load(sys.stdin.buffer)
    with suppress(ValueError, OSError):  # A lower limit is in force already.
        resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
    try:
        outcome = function()
    except ParasolError as error:
        outcome = error
    except MemoryError:
        outcome = TrialFailed("out of memory")
    except Exception as error:
        outcome = TrialFailed(f"failed: {type(error).__name__}")
    with reply:
        pickle.dump(outcome, reply)
