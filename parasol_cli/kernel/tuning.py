"""Settings for a process that does nothing but run parasol. The library never applies them."""

import gc
import os

from ._native import return_large_allocations


def tune_process() -> None:
    # Readers make millions of short-lived lists and no cycles, so collecting often is waste.
    gc.set_threshold(100_000)
    return_large_allocations()
    # pyarrow imports NumPy, whose idle threads would spin on every core for a tenth of a second.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
