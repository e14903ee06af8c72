"""Something unusual, before it is compared with the other findings and put into words."""

from typing import NamedTuple

from .alert import Change
from .counts import Series, Subject


class Finding(NamedTuple):
    change: Change
    # None stands for all lines.
    subject: Subject | None
    series: Series
    score: float
    # The windows in which it is unusual.
    span: range
    # The time at which it began, which may be before the period.
    began: int

    @property
    def is_rise(self) -> bool:
        return self.change in ("rise", "flood")

    @property
    def is_message(self) -> bool:
        return isinstance(self.subject, str)

    @property
    def witness(self) -> int:
        """The place that shows best which lines it is about. A silence has none."""
        lowers = self.series.lowers
        if self.change == "stopped":
            return max(place for place in range(self.span.stop) if lowers[place])
        return max(self.span, key=lowers.__getitem__)
