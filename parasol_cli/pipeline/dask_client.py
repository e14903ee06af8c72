"""Connects to a Dask scheduler, or starts one here. Importing this module imports Dask."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import dask
import distributed

from ..errors import ParasolError
from ..kernel.tuning import tune_process
from ..readers.problems import Warn

LOCAL = "local"
_CONNECT_SECONDS = 10


@contextmanager
def connected(address: str, local_workers: int, warn: Warn) -> Iterator[Any]:
    # Dask logs every failure with a traceback; the failures that matter are raised here.
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    library: Any = distributed
    try:
        with ExitStack() as stack:
            target = address
            if address == LOCAL:
                stack.enter_context(dask.config.set({"logging.distributed": "critical"}))
                cluster = library.LocalCluster(
                    n_workers=local_workers,
                    threads_per_worker=1,
                    memory_limit=0,
                    host="127.0.0.1",
                    dashboard_address="127.0.0.1:0",
                    scheduler_kwargs={"dashboard": False},
                    silence_logs=logging.CRITICAL,
                )
                target = stack.enter_context(cluster)
            try:
                client = library.Client(target, timeout=_CONNECT_SECONDS)
            except (OSError, ValueError) as error:
                raise ParasolError(
                    f"{address}: cannot reach a Dask scheduler ({error}); "
                    "give its address as tcp://HOST:PORT, or 'local'"
                ) from error
            stack.enter_context(client)
            if address == LOCAL:
                client.run(tune_process)
            if not client.nthreads():
                warn(f"{address}: the scheduler has no workers; waiting for one")
            yield client
    except (ParasolError, MemoryError):
        raise
    except Exception as error:
        raise ParasolError(
            f"{address}: the cluster failed ({type(error).__name__}: {error}); "
            "check that the workers have enough memory and the same parasol as this machine"
        ) from error
