"""Connects to a Dask scheduler, or starts one here. Importing this module imports Dask."""

import gc
import logging
import pickle
import pkgutil
import tempfile
import uuid
from asyncio import CancelledError
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from importlib.util import find_spec
from typing import Any

import dask
import distributed

from ..errors import ParasolError
from ..kernel.tuning import tune_process
from ..readers.problems import Warn
from . import builds

LOCAL = "local"
_CONNECT_SECONDS = 10
_START_SECONDS = 300
# A task is this expression and some bytes, so Dask can carry it without importing parasol. The
# scheduler then needs none, and a worker with another build fails the task instead of crashing.
_TASK = f"__import__('importlib').import_module('{builds.__name__}').run_task(build, call, results)"

_library: Any = distributed


class Workers:
    """Runs tasks. Each first checks its worker's build, since a worker may join at any time."""

    def __init__(self, client: Any) -> None:
        self._client = client

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Returns a future. An argument that is itself a future is replaced by its result."""
        futures = {
            place: one for place, one in enumerate(arguments) if isinstance(one, distributed.Future)
        }
        others = [None if place in futures else one for place, one in enumerate(arguments)]
        names = {
            "build": builds.BUILD,
            "call": pickle.dumps((function, others)),
            "results": futures,
        }
        key = f"{function.__name__.strip('_')}-{uuid.uuid4().hex}"
        return self._client.submit(eval, _TASK, names, key=key)


@contextmanager
def connected(address: str, local_workers: int, warn: Warn) -> Iterator[Workers]:
    # Dask logs every failure with a traceback; the failures that matter are raised here.
    for name in ("distributed", "distributed.client"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        with _local_client(local_workers) if address == LOCAL else _client_of(address) as client:
            if not client.nthreads():
                warn(f"{address}: the scheduler has no workers; waiting for one")
            _refuse_other_builds(client, address)
            try:
                yield Workers(client)
            except Exception:
                _refuse_other_builds(client, address)  # One may have joined since.
                raise
    except (ParasolError, MemoryError):
        raise
    except Exception as error:
        # Dask can fail to close a cluster that a signal has caught half started.
        if interruption := _interruption_before(error):
            raise interruption from None
        raise ParasolError(
            f"{address}: the cluster failed ({type(error).__name__}: {error}); check that the "
            "scheduler is running with this machine's version of Dask, "
            "and that the workers have enough memory"
        ) from error


def _interruption_before(error: BaseException | None) -> BaseException | None:
    """Ctrl-C and the other signals are raised as something that is no Exception."""
    while isinstance(error, Exception | CancelledError):
        error = error.__context__
    return error


def _refuse_other_builds(client: Any, address: str) -> None:
    try:
        found = client.run(pkgutil.resolve_name, f"{builds.__name__}:BUILD", on_error="return")
    except OSError:  # A worker or the scheduler has gone. The tasks will tell if it matters.
        return
    for worker, build in sorted(found.items()):
        if isinstance(build, ImportError | AttributeError):
            has = "no parasol, or an older one"
        elif isinstance(build, str) and build != builds.BUILD:
            has = "another build of parasol"
        else:
            continue
        raise ParasolError(
            f"{address}: the worker at {worker} has {has}; "
            "install the same parasol as on this machine there, and restart the worker"
        )


def _client_of(address: str) -> Any:
    try:
        return _library.Client(address, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise ParasolError(
            f"{address}: cannot reach a Dask scheduler ({error}); "
            "give its address as tcp://HOST:PORT, or 'local'"
        ) from error


@contextmanager
def _local_client(workers: int) -> Iterator[Any]:
    """Other users of the machine can reach its ports, so it demands a key made for this run."""
    if not find_spec("cryptography"):
        raise ParasolError(
            "--cluster local needs the cryptography package; "
            "in parasol's source folder run: pip install '.[cluster]'"
        )
    with ExitStack() as stack:
        # The workers' semaphores are removed when they are collected, or else reported as leaks.
        stack.callback(gc.collect)
        scratch = stack.enter_context(tempfile.TemporaryDirectory(prefix="parasol-"))
        configuration = {
            "temporary-directory": scratch,
            "logging.distributed": "critical",
            # Dask always opens ports for web pages, which ask for no key. These serve none.
            "distributed.scheduler.http.routes": [],
            "distributed.worker.http.routes": [],
        }
        stack.enter_context(dask.config.set(configuration))
        cluster = _library.LocalCluster(
            n_workers=0,
            threads_per_worker=1,
            memory_limit=0,
            host="127.0.0.1",
            security=True,
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
            silence_logs=logging.CRITICAL,
        )
        stack.enter_context(cluster)
        client = stack.enter_context(_library.Client(cluster, timeout=_CONNECT_SECONDS))
        # Started last, so that a signal meanwhile finds a cluster that can stop them.
        cluster.scale(workers)
        client.wait_for_workers(workers, timeout=_START_SECONDS)
        client.run(tune_process)
        yield client
