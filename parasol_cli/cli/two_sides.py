"""Gets the two summaries that `explain` compares."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from ..answers.explain.contrast import require_comparable
from ..errors import UsageError
from ..files.chunks import STDIN, display_name
from ..state.plain_summary import PlainSummary
from ..state.settings import FOUND_TIME
from ..state.summary_data import DEFAULT_K
from .loading import mine, opened_input
from .messages import warn
from .options.inputs import InputOptions
from .options.period import Period
from .options.shared import Limits

if TYPE_CHECKING:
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


def load_sides(
    paths: Sequence[str], limits: Limits, inputs: InputOptions, period: Period, strict: bool
) -> Sides:
    if inputs.where:
        return _split_by_condition(paths, limits, inputs, period, strict)
    if len(paths) == 1:
        return _split_by_period(paths[0], limits, inputs, period, strict)
    if len(paths) > 2:
        raise UsageError(f"there are two sides, but {len(paths)} inputs; {_WAYS}")
    if paths[0] == paths[1] == STDIN:
        raise UsageError("standard input cannot be both sides; name a file for one of them")
    return _two_inputs(paths, limits, inputs, period, strict)


def _split_by_condition(
    paths: Sequence[str], limits: Limits, inputs: InputOptions, period: Period, strict: bool
) -> Sides:
    from ..pipeline.two_sides import mine_two_sides
    from .progress import progress

    if period.is_given:
        raise UsageError("--where splits records, and a period a checkpoint's windows; pass one")
    with opened_input(paths, limits, inputs, strict) as found:
        if isinstance(found, PlainSummary):
            raise UsageError(
                f"{display_name(paths[0])} is a checkpoint, which has no records left for --where "
                "to test; name the files that it was made from"
            )
        with progress(total_bytes=None) as on_progress:
            others, selected = mine_two_sides(_without_stamps(found), warn, on_progress)
    condition = selected.settings.describe("where")
    return Sides(
        others, selected, f"every record meets {condition}", f"no record meets {condition}"
    )


def _split_by_period(
    path: str, limits: Limits, inputs: InputOptions, period: Period, strict: bool
) -> Sides:
    name = display_name(path)
    if not period.is_given:
        raise UsageError(f"{name} is only one side; {_WAYS}")
    with opened_input(path, limits, inputs, strict) as found:
        if not isinstance(found, PlainSummary):
            raise UsageError(
                f"{name} is no checkpoint, so it has no windows to pick a period from; "
                "make one with 'parasol stream --window 1h'"
            )
    _warn_of_idle_options(limits, inputs)
    return Sides(
        *period.before_and_within(found, name),
        f"{name} has no transactions before the period",
        f"{name} has no transactions in the period",
    )


def _two_inputs(
    paths: Sequence[str], limits: Limits, inputs: InputOptions, period: Period, strict: bool
) -> Sides:
    names = list(map(display_name, paths))
    with ExitStack() as stack:
        found = [
            stack.enter_context(opened_input(path, limits, inputs, strict, as_templates=True))
            for path in paths
        ]
        is_checkpoint = [isinstance(one, PlainSummary) for one in found]
        if all(is_checkpoint):
            _warn_of_idle_options(limits, inputs)
        # A checkpoint says best how to read the other side, and a file's name better than a pipe.
        if is_checkpoint[1] or (paths[0] == STDIN and not is_checkpoint[0]):
            summaries = _read_alike(found[1], found[0], inputs)[::-1]
        else:
            summaries = _read_alike(found[0], found[1], inputs)
    old, new = (period.within(*both) for both in zip(summaries, names, strict=True))
    require_comparable(old, names[0], new, names[1])
    return Sides(old, new, *(f"{name} has no transactions" for name in names))


def _read_alike(
    model: "PlainSummary | Plan", other: "PlainSummary | Plan", inputs: InputOptions
) -> tuple[PlainSummary, PlainSummary]:
    """If `other` has to be mined, it takes its settings from `model`."""
    is_checkpoint = isinstance(model, PlainSummary)
    model = model if isinstance(model, PlainSummary) else mine(_without_stamps(model))
    if isinstance(other, PlainSummary):
        return model, other
    # --ignore is applied to both sides when they are compared.
    given = {name: value for name, value in inputs.given().items() if name != "ignore"}
    like = PlainSummary(k=max(model.k, DEFAULT_K), settings=model.settings)
    return model, mine(replace(other, given=given, old=like, is_settled=is_checkpoint))


def _without_stamps(plan: "Plan") -> "Plan":
    """Cuts each line's stamp out of its words. Afterwards a day's number looks like any other."""
    from ..readers.resolve_settings import choose_settings

    settings = choose_settings(plan.given, plan.paths, plan.old)
    if settings.format != "words" or settings.templates or settings.positional:
        return plan
    return replace(plan, given={"time": FOUND_TIME, **plan.given})


def _warn_of_idle_options(limits: Limits, inputs: InputOptions) -> None:
    if limits.is_given or inputs.given().keys() - {"ignore"}:
        warn("on checkpoints, -k, --eps and the input options other than --ignore have no effect")
