"""Runs one command and turns every failure into a line and an exit status."""

import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

import typer

from ..errors import ParasolError
from .app import COMMANDS, build
from .messages import tell


def run_and_exit() -> NoReturn:
    _reserve_standard_streams()
    try:
        status = _run(sys.argv[1:])
    except ParasolError as error:
        tell(str(error))
        status = error.exit_status
    except MemoryError:
        tell(
            "out of memory; pass a smaller -k (not inf), a larger --eps or --sigma, or --threads 1"
        )
        status = 1
    except BrokenPipeError:
        die_of(signal.SIGPIPE)
    except KeyboardInterrupt:
        die_of(signal.SIGINT)
    if status < 0:
        die_of(-status)
    # Everything is written and closed. Tearing the interpreter down would only cost time.
    os._exit(status)


def die_of(signal_number: int) -> NoReturn:
    """End as the signal itself would have, which is what shells and systemd look for."""
    signal.signal(signal_number, signal.SIG_DFL)
    os.kill(os.getpid(), signal_number)
    os._exit(128 + signal_number)  # Process 1 of a container outlives its own signals.


def _reserve_standard_streams() -> None:
    """A closed stream's number would go to the next file opened, which may be a checkpoint."""
    for fd in range(3):
        try:
            os.fstat(fd)
        except OSError:
            # Opened the wrong way round, so that using it still fails.
            os.open(os.devnull, os.O_RDONLY if fd else os.O_WRONLY)


def _run(arguments: Sequence[str]) -> int:
    named = [name for name in arguments[:1] if name in COMMANDS]
    group = build(named or COMMANDS)
    try:
        # Not typer's own main, which hides EOFError, Ctrl-C and closed pipes behind exit status 1.
        with group.make_context("parasol", list(arguments or ["--help"])) as context:
            group.invoke(context)
    except typer.Exit as done:
        return done.exit_code if arguments else 2
    except typer.TyperException as error:
        message = " ".join(error.format_message().split()).rstrip(".")
        tell(f"{message} (see '{' '.join(['parasol', *named])} --help')")
        return 2
    return 0
