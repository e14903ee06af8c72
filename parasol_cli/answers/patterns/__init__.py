"""A few different patterns that together describe a stream.

`listing` makes the rows of `parasol patterns`, and `catalogue` all the patterns that an id can
stand for. Both take log templates from `answers.templates`. For any other summary, `picking`
chooses among the entries, and `coverage` bounds the transactions that the chosen ones describe.
`history` counts the rows in each window.
"""

from .catalogue import Catalogue, Rule, catalogue
from .history import History, history_of
from .listing import DEFAULT_TOP, OTHER, Listing, list_patterns

__all__ = [
    "DEFAULT_TOP",
    "OTHER",
    "Catalogue",
    "History",
    "Listing",
    "Rule",
    "catalogue",
    "history_of",
    "list_patterns",
]
