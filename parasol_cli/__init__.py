"""Find which items occur together in an endless stream, with proven bounds on every count.

The names listed here are the whole public API.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .errors import ParasolError
    from .functions import explain, mine
    from .miner import Miner
    from .summary import Itemset, Summary
else:
    # On first use, so that the command line sets up its signals before anything slow is imported.
    _HOMES = {
        "Itemset": "summary",
        "Miner": "miner",
        "ParasolError": "errors",
        "Summary": "summary",
        "explain": "functions",
        "mine": "functions",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
        return getattr(import_module(f".{_HOMES[name]}", __name__), name)

    def __dir__() -> list[str]:
        return [*globals(), *__all__]


__all__ = ["Itemset", "Miner", "ParasolError", "Summary", "explain", "mine"]
