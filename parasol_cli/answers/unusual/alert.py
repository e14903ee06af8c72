"""A row of `explain --unusual`."""

from typing import Literal, NamedTuple

Change = Literal["new", "rise", "stopped", "flood", "lull", "silence"]


class Alert(NamedTuple):
    # Times are in ISO 8601 and UTC or, for windows of so many transactions, a transaction's number.
    period: str
    change: Change
    error: bool
    # How many times over it meets the threshold.
    score: float
    # Its count now, and the median and the highest of its counts before. Each is of `windows`
    # windows in a row.
    lower: int
    upper: int
    usual_lower: int
    usual_upper: int
    highest_lower: int
    highest_upper: int
    windows: int
    began: str
    # How many more rows of its kind were left out behind it.
    more: int
    # Only a log template has an id, and only an event a level.
    id: str | None
    level: str | None
    text: str
    items: tuple[bytes, ...]
    # The lower bounds in the latest windows, up to the end of the period.
    trend: tuple[int, ...]
