"""A few different patterns that together describe a stream.

A `listing` is the rows of `parasol patterns`, and a `catalogue` all the patterns that an id can
stand for; each kind of summary makes its own. For itemsets, `picking` chooses among the entries,
and `coverage` bounds the transactions that the chosen ones describe. `history` counts the rows in
each window.
"""

from .catalogue import Catalogue, IdRule, PickedItemsets
from .history import History, history_of
from .listing import DEFAULT_TOP, OTHER, Listing
from .picking import picked

__all__ = [
    "DEFAULT_TOP",
    "OTHER",
    "Catalogue",
    "History",
    "IdRule",
    "Listing",
    "PickedItemsets",
    "history_of",
    "picked",
]
