"""Gets the two summaries that `explain` and `diff` compare."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from ..errors import UsageError
from ..files.chunks import STDIN
from ..state.plain_summary import PlainSummary
from ..state.settings import FOUND_TIME
from ..state.summary_data import DEFAULT_K
from .loading import Input, Loader, name_of, names_of_sides

if TYPE_CHECKING:
    from ..answers.explain.subgroups.spool import Spool
    from ..pipeline.single_pass import Plan

_WAYS = (
    "name two inputs, old then new, or pick some records with --where, "
    "or a period of a checkpoint's windows with --last"
)


class Sides(NamedTuple):
    old: PlainSummary
    new: PlainSummary
    # What to say of each side if it has no transactions.
    if_old_is_empty: str
    if_new_is_empty: str

    @property
    def gap(self) -> str | None:
        if self.old.n and self.new.n:
            return None
        reason = self.if_old_is_empty if self.new.n else self.if_new_is_empty
        return f"{reason}, so there are no shares to compare"


def load_sides(sources: Sequence[Input], loader: Loader, spool: "Spool | None" = None) -> Sides:
    """If neither side is a checkpoint, their transactions go into `spool`."""
    from ..answers.explain.contrast import require_comparable

    if loader.inputs.where:
        return _split_by_condition(sources[0], loader, spool)
    if len(sources) == 1:
        return _split_by_period(sources[0], loader)
    if len(sources) > 2:
        raise UsageError(f"there are two sides, but {len(sources)} inputs; {_WAYS}")
    old, new = read_alike(sources, loader, to_explain=True, spool=spool)
    names = names_of_sides(*sources)
    require_comparable(old, names[0], new, names[1])
    return Sides(old, new, *(f"{name} has no transactions" for name in names))


def _split_by_condition(source: Input, loader: Loader, spool: "Spool | None") -> Sides:
    if loader.period.is_given:
        raise UsageError("--where splits records, and a period a checkpoint's windows; pass one")
    with loader.opened(source) as found:
        if isinstance(found, PlainSummary):
            raise UsageError(
                f"{name_of(source)} is a checkpoint, which has no records left for --where "
                "to test; name the files that it was made from"
            )
        others, selected = _read(_without_stamps(found), None, spool, loader)
    condition = selected.settings.describe("where")
    return Sides(
        others, selected, f"every record meets {condition}", f"no record meets {condition}"
    )


def _read(
    plan: "Plan", is_new: bool | None, spool: "Spool | None", loader: Loader
) -> list[PlainSummary]:
    from ..pipeline.two_sides import read_sides
    from ..readers.sources.sources import total_size

    with loader.reporter.progress(total_size(plan.paths)) as on_progress:
        return read_sides(plan, is_new, spool, loader.reporter.warn, on_progress)


def _split_by_period(source: Input, loader: Loader) -> Sides:
    name = name_of(source)
    if not loader.period.is_given:
        raise UsageError(f"{name} is only one side; {_WAYS}")
    with loader.opened(source) as found:
        if not isinstance(found, PlainSummary):
            raise UsageError(
                f"{name} is no checkpoint, so it has no windows to pick a period from; "
                "make one with 'parasol stream --window 1h'"
            )
    _warn_of_idle_options(loader, to_explain=True)
    return Sides(
        *loader.period.before_and_within(found, name, loader.reporter),
        f"{name} has no transactions before the period",
        f"{name} has no transactions in the period",
    )


def read_alike(
    sources: Sequence[Input], loader: Loader, to_explain: bool = False, spool: "Spool | None" = None
) -> tuple[PlainSummary, PlainSummary]:
    """Two inputs, of which one is the model for the settings of the other.

    `to_explain` makes templates of raw text, and leaves --ignore to the comparison.
    """
    is_piped = [not isinstance(one, PlainSummary) and STDIN in one for one in sources]
    if all(is_piped):
        raise UsageError("standard input cannot be both sides; name a file for one of them")
    with ExitStack() as stack:
        found = [stack.enter_context(loader.opened(one, to_explain)) for one in sources]
        is_checkpoint = [isinstance(one, PlainSummary) for one in found]
        if all(is_checkpoint):
            _warn_of_idle_options(loader, to_explain)
        elif to_explain:
            from .event_sample import with_failures_kept

            found = with_failures_kept(found, loader.reporter)
        # A checkpoint says best how to read the other side, and a file's name better than a pipe.
        is_model_new = is_checkpoint[1] or (is_piped[0] and not is_checkpoint[0])

        def read(plan: "Plan", is_new: bool) -> PlainSummary:
            if spool is None or any(is_checkpoint):
                return loader.mine(plan)
            return _read(plan, is_new, spool, loader)[0]

        model, other = found[is_model_new], found[not is_model_new]
        if not isinstance(model, PlainSummary):
            model = read(_without_stamps(model) if to_explain else model, is_model_new)
        if not isinstance(other, PlainSummary):
            given = loader.inputs.given()
            if to_explain:
                given.pop("ignore", None)
            like = PlainSummary(k=max(model.k, DEFAULT_K), settings=model.settings)
            plan = replace(other, given=given, old=like, is_settled=any(is_checkpoint))
            other = read(plan, not is_model_new)
    old, new = (other, model) if is_model_new else (model, other)
    return loader.within(old, sources[0]), loader.within(new, sources[1])


def _without_stamps(plan: "Plan") -> "Plan":
    """Has the reader cut the time stamp out of each line of words.

    Otherwise the "3" of "Mar 3 09:00:00" would be listed as what sets that day apart.
    """
    from ..readers.resolve_settings import choose_settings

    settings = choose_settings(plan.given, plan.paths, plan.old)
    if settings.format != "words" or settings.has_tokens or settings.positional:
        return plan
    return replace(plan, given={"time": FOUND_TIME, **plan.given})


def _warn_of_idle_options(loader: Loader, to_explain: bool) -> None:
    useful = {"ignore", "columns"} if to_explain else set()
    if loader.limits.is_given or loader.inputs.given().keys() - useful:
        options = "the input options" + " other than --ignore and --columns" * to_explain
        loader.reporter.warn(f"on checkpoints, -k, --eps and {options} have no effect")
