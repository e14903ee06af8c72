"""`merge`: any number of checkpoints into one."""

from collections.abc import Iterator, Sequence

from ..files.chunks import display_name
from ..readers.sources.double_counting import MergeInputs
from ..state.compatibility import require_same_meaning, require_same_windows, require_uncompressed
from ..state.merge_tree import reduce_balanced
from ..state.plain_summary import PlainSummary
from .loading import load
from .options.shared import Limits
from .reporting import Reporter


def merge(paths: Sequence[str], limits: Limits, reporter: Reporter) -> PlainSummary:
    def combine(a: PlainSummary, b: PlainSummary) -> PlainSummary:
        return a.merge(b, k=limits.k, eps=limits.eps)

    merged = reduce_balanced(_load_each(paths, MergeInputs(reporter.warn)), combine)
    if len(paths) > 1:
        return merged
    # Merging with nothing applies -k and --eps.
    return combine(merged, PlainSummary(k=merged.k, eps=merged.eps, settings=merged.settings))


def _load_each(paths: Sequence[str], inputs: MergeInputs) -> Iterator[PlainSummary]:
    # One input of each kind of settings, without its entries, to name in a refusal.
    earlier: dict[object, tuple[PlainSummary, str]] = {}
    for path in paths:
        summary, name = load(path), display_name(path)
        require_uncompressed(summary, name, "merged")
        for other in earlier.values():
            require_same_windows(*other, summary, name)
            require_same_meaning(*other, summary, name)
        if summary.n or summary.windows:
            windows = summary.windows and summary.windows.only(())
            kind = PlainSummary(min(1, summary.n), settings=summary.settings, windows=windows)
            earlier.setdefault((summary.settings, kind.n), (kind, name))
        inputs.add(summary, name)
        yield summary
