"""The public functions, `mine` and `explain`. Their options are the flags of the commands."""

from typing import TYPE_CHECKING, Any

from .api.loading import Input, Loader
from .api.options.inputs import InputOptions
from .api.options.keywords import Keywords
from .api.options.mining import Mining
from .api.options.period import Period
from .api.options.saving import Saving
from .api.options.shared import Limits
from .api.options.windowing import Windowing
from .api.reporting import python_warnings
from .api.streaming import Streaming
from .errors import UsageError
from .readers.sources.paths import as_paths
from .state.plain_summary import PlainSummary
from .summary import Summary

if TYPE_CHECKING:
    from .answers.explain.contrast import Difference
    from .answers.unusual import Alert


def mine(source: Any, *, strict: bool = False, **options: Any) -> Summary:
    """The summary that `parasol stream` would make, as in mine("app.log.gz", events=True).

    `source` is a path or several, an open file, an iterable of lines or of dicts, or a frame of
    pandas, polars, pyarrow or DuckDB. `resume` takes a Summary as well as a path.
    """
    old = options.pop("resume") if isinstance(options.get("resume"), Summary) else None
    keywords = Keywords(options)
    limits, inputs = keywords.fill(Limits), keywords.fill(InputOptions)
    how = keywords.fill(Saving), keywords.fill(Windowing), keywords.fill(Mining)
    keywords.refuse_others("mine")
    with python_warnings() as reporter:
        streaming = Streaming(Loader(reporter, limits, inputs, strict=strict), *how)
        return Summary.of(streaming.mined(as_paths(source), old))


def explain(
    source: Any, new: Any = None, *, strict: bool = False, **options: Any
) -> list["Difference"] | list["Alert"]:
    """The rows of `parasol explain`, as in explain(frame, where="status>=500").

    It compares `source` with `new`, or the records that meet `where` with the others, or a period
    such as last="1h" with the windows before it. A source is any that `mine` takes, a Summary, or
    the path of a checkpoint. only="new" and only="gone" stand for the flags --new and --gone.
    unusual=True and replay=True give rows of their own kind.
    """
    from .api import explaining
    from .api.options.explain import ExplainOptions
    from .api.options.unusual import UnusualOptions

    if isinstance(new, bool):  # The flag --new has the name of the second side.
        options["new"], new = new, None
    if only := options.pop("only", None):
        if only not in ("new", "gone"):
            raise UsageError(f"only must be 'new', 'gone' or None, not {only!r}")
        options[only] = True
    keywords = Keywords(options)
    reading = keywords.fill(Limits), keywords.fill(InputOptions), keywords.fill(Period)
    selecting, alerts = keywords.fill(ExplainOptions), keywords.fill(UnusualOptions)
    keywords.refuse_others("explain")
    if new is not None and options.get("where"):
        raise UsageError("where splits one source into two sides; drop it, or the second source")
    sources = [_as_input(side) for side in (source, new) if side is not None]
    with python_warnings() as reporter:
        loader = Loader(reporter, *reading, strict)
        if alerts.is_given:
            from .api import unusual

            return unusual.alerts(sources, loader, selecting, alerts).taken(reporter, strict)
        found = explaining.explain(sources, loader, selecting)
        return found.answer.taken(reporter, strict)


def _as_input(source: Any) -> Input:
    return source if isinstance(source, PlainSummary) else as_paths(source)
