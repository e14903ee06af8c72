"""Tells one build of parasol from another, since their items might mean different things.

A cluster's workers are asked for this module by name, so the name must stay as it is.
"""

import hashlib
import pickle
from collections.abc import Mapping
from pathlib import Path
from typing import Any


def _digest_of_sources() -> str:
    """The same on every kind of processor, unlike a digest of the compiled kernel."""
    package = Path(__file__).parent.parent
    digest = hashlib.blake2b(digest_size=8)
    for path in sorted(package.rglob("*")):
        if path.suffix in (".py", ".cpp", ".hpp"):
            digest.update(path.read_bytes())
    return digest.hexdigest()


# Worked out on import, so a worker that is upgraded but not restarted keeps its old one.
BUILD = _digest_of_sources()


def run_task(client_build: str, call: bytes, results: Mapping[int, Any]) -> Any:
    """Runs on a worker. `results` are other tasks' results, by their place among the arguments."""
    if client_build != BUILD:
        raise ImportError("this worker has another build of parasol")
    function, arguments = pickle.loads(call)
    return function(*(results.get(place, given) for place, given in enumerate(arguments)))
