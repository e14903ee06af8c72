"""When to save before the input ends."""

import math
import time
from collections.abc import Callable


class Schedule:
    def __init__(self, seconds: float = math.inf, transactions: int | None = None) -> None:
        self._seconds, self._transactions = seconds, transactions
        self.is_requested = False
        self.start(lambda: 0)

    def start(self, count: Callable[[], int]) -> None:
        """`count` gives the transactions so far. It waits for other threads, so it is spared."""
        self._count = count
        self.restart()

    def restart(self) -> None:
        self._deadline = time.monotonic() + self._seconds
        self._started_at = self._count()

    def room(self) -> int | None:
        """How many more transactions may come before a save, if that is limited."""
        if self._transactions is None:
            return None
        return max(0, self._started_at + self._transactions - self._count())

    def is_due(self) -> bool:
        return self.is_requested or time.monotonic() >= self._deadline or self.room() == 0

    def is_pressing(self) -> bool:
        """Whether lines that a reader holds back could be missed by a save."""
        return self._transactions is not None or self.is_due()
