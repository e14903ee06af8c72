"""Settings for a process that does nothing but run parasol. The library never applies them."""

import gc
import os

from .kernel._native import return_large_allocations


def tune_process() -> None:
    # Readers make millions of short-lived lists and no cycles, so collecting often is waste.
    gc.set_threshold(100_000)
    return_large_allocations()


def reserve_standard_streams() -> None:
    """A closed stream's number would go to the next file opened, which may be a checkpoint."""
    for fd in range(3):
        try:
            os.fstat(fd)
        except OSError:
            # Opened the wrong way round, so that using it still fails.
            os.open(os.devnull, os.O_RDONLY if fd else os.O_WRONLY)
