"""Find which items occur together in an endless stream, with proven bounds on every count.

The names listed here are the whole public API.
"""

from .errors import ParasolError
from .miner import Miner
from .summary import Itemset, Summary

__all__ = ["Itemset", "Miner", "ParasolError", "Summary"]
