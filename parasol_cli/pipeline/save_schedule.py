"""When to save before the input ends."""

import math
import time


class Schedule:
    """It counts rows and not their weights, so that heavy rows cause no more saves."""

    def __init__(self, seconds: float = math.inf, transactions: int | None = None) -> None:
        self._seconds, self.transactions = seconds, transactions
        self.is_requested = False
        self.restart(0)

    def restart(self, rows: int) -> None:
        """Begin a new period, when there are this many rows."""
        self._deadline = time.monotonic() + self._seconds
        self._started_at = rows

    def room(self, rows: int) -> int | None:
        """How many rows may follow these before a save, if that is limited."""
        if self.transactions is None:
            return None
        return max(0, self._started_at + self.transactions - rows)

    def is_time(self) -> bool:
        return self.is_requested or time.monotonic() >= self._deadline

    def is_pressing(self) -> bool:
        """Whether lines that a reader holds back could be missed by a save."""
        return self.transactions is not None or self.is_time()
