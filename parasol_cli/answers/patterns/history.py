"""When the rows of a listing were counted, for a summary with windows."""

from dataclasses import dataclass, field

from ...state.plain_summary import PlainSummary
from ...state.windows.retention import newest_time
from ...state.windows.windows import Windows
from ..trend import each_window
from .listing import OTHER, Listing


@dataclass(frozen=True)
class History:
    windows: Windows
    # The starts of all windows from the oldest to the newest believable one, stored or not.
    axis: range
    # For each row's id, its lower bound by the start of each window in which that is above 0.
    counts: dict[str, dict[int, int]] = field(default_factory=dict)

    def levels(self, id_: str, most: int) -> list[float]:
        """The mean count per window in up to `most` equal stretches. The oldest may be shorter."""
        step = -(-len(self.axis) // most)
        sums = [0] * -(-len(self.axis) // step)
        for start, count in self.counts[id_].items():
            if start in self.axis:
                sums[(len(self.axis) - 1 - self.axis.index(start)) // step] += count
        lengths = (min(step, len(self.axis) - age * step) for age in range(len(sums)))
        return [total / length for total, length in zip(sums, lengths, strict=True)][::-1]


def history_of(listing: Listing) -> History | None:
    windows = listing.summary.windows
    if not windows or not windows.kept or not listing.patterns:
        return None
    axis = range(windows.kept[0].start, newest_time(windows) + 1, windows.size)
    history = History(windows, axis, {row.id: {} for row in listing.rows})
    for window, part in each_window(listing.summary):
        for id_, counts in history.counts.items():
            if lower := _lower_bound(listing, id_, part):
                counts[window.start] = lower
    return history


def _lower_bound(listing: Listing, id_: str, part: PlainSummary) -> int:
    if id_ != OTHER:
        return listing.catalogue.bounds_in([id_], part)[0]
    listed = {pattern.id for pattern in listing.patterns}
    unlisted = {id_ for _, id_ in listing.catalogue.rules if id_ not in listed}
    return listing.catalogue.bounds_in(unlisted, part)[0]
