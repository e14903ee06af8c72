"""`explain`: the few differences between two sides that are more than chance."""

from collections.abc import Callable, Collection, Sequence
from contextlib import closing
from itertools import islice
from typing import Literal, NamedTuple

from ..answers.explain.contrast import Contrast, Difference, is_rise
from ..answers.explain.novel import novel_patterns
from ..answers.explain.significant import (
    DEFAULT_ALPHA,
    DEFAULT_MIN_RATIO,
    Question,
    significant_differences,
)
from ..answers.explain.subgroups.finding import Findings, GroupFinder
from ..answers.explain.subgroups.spool import Spool
from ..answers.omissions import emptied
from ..kernel._native import Role
from ..state.template_items import token_of
from .loading import Input, Loader
from .options.explain import ExplainOptions
from .reporting import Answer
from .sides import load_sides

_FIELDS_NAMED = 20


class Explanation(NamedTuple):
    contrast: Contrast
    # What the old and the new side are called.
    names: tuple[str, str]
    answer: Answer[Difference]
    # The limits of the search, for under a table.
    remarks: Sequence[str] = ()


def explain(sources: Sequence[Input], loader: Loader, options: ExplainOptions) -> Explanation:
    """With --where there is one source, of any number of files. Otherwise each is a side."""
    inputs = loader.inputs
    where = inputs.where or ()
    names = ("others", "matching") if where else ("old", "new")
    with closing(Spool(loader.limits.k)) as spool:
        sides = load_sides(sources, loader, None if options.only else spool)
        columns = inputs.given().get("columns", ())
        contrast = Contrast(sides.old, sides.new, where, inputs.ignore or (), columns)
        with loader.reporter.progress() as on_progress:
            show = on_progress or (lambda _: None)
            show("comparing the sides")
            if change := options.only:
                rows = list(islice(novel_patterns(contrast, change), options.top))
                found = Findings(rows, _dropped_novelties(contrast, change, names, bool(rows)))
            else:
                found = _significant(contrast, spool, _question(options, bool(where)), show)
    hints = [_left_out(contrast.time_fields, found.id_fields)]
    # Transactions need no summary. And where Δ could hide a row, a gap has said so already.
    if not (any(spool.census.n) or any(found.gaps)):
        reasons = zip(names, map(emptied, (sides.old, sides.new)), strict=True)
        hints += [f"the '{name}' side: {why_empty}" for name, why_empty in reasons if why_empty]
    answer = Answer(found.rows[: options.top], [sides.gap, *found.gaps], hints)
    return Explanation(contrast, names, answer, found.remarks)


def _question(options: ExplainOptions, has_where: bool) -> Question:
    test = options.alpha or DEFAULT_ALPHA, options.min_ratio or DEFAULT_MIN_RATIO
    # Between two periods, one pattern that fell explains why the shares of all others rose. With
    # --where, the user asks what the matching records have, so no fall may stand in for that.
    return Question(*test, options.top, falls_may_lead=not has_where)


def _significant(
    contrast: Contrast, spool: Spool, question: Question, show: Callable[[str], None]
) -> Findings:
    has_transactions = all(spool.census.n)
    if has_transactions and not contrast.settings.has_tokens:
        return GroupFinder(spool, contrast, question).find(show)
    picked, is_cut_short, blind_spot = significant_differences(contrast, question)
    gaps = question.gap_if_cut_short() if is_cut_short else []
    if has_transactions:
        # Messages come from the templates. The transactions add the fields, and what delta hides.
        messages = [one for one in picked if _is_message(one.row, contrast)]
        finder = GroupFinder(spool, contrast, question, messages, searches_tokens=bool(blind_spot))
        if finder.conditions:
            found = finder.find(show)
            return found._replace(gaps=list(dict.fromkeys([*gaps, *found.gaps])))
    return Findings([one.row for one in picked], [*gaps, *filter(None, [blind_spot])])


def _is_message(row: Difference, contrast: Contrast) -> bool:
    """Not one that restates the condition, as "GET /cart 503" does status>=500."""
    return {contrast.role_of(item) for item in row.items if token_of(item)} == {Role.TOKEN}


def _left_out(times: Collection[str], ids: Collection[str]) -> str | None:
    parts = []
    for kind, fields in (("times", sorted(times)), ("ids", sorted(ids))):
        if fields:
            more = len(fields) - _FIELDS_NAMED
            parts.append(
                f"as {kind}: {', '.join(fields[:_FIELDS_NAMED])}" + f" and {more} more" * (more > 0)
            )
    return f"left out {'; '.join(parts)}; to use one, name it in --columns" if parts else None


def _dropped_novelties(
    contrast: Contrast, change: Literal["new", "gone"], names: tuple[str, str], has_rows: bool
) -> list[str]:
    having, lacking = contrast.higher_and_lower(is_rise(change))
    lacking_name, having_name = names if is_rise(change) else names[::-1]
    fix = "mine it again with a larger -k and no --eps"
    gaps = []
    if having.delta:
        gaps.append(
            f"patterns may be missing: the '{having_name}' side has dropped any that it had in "
            f"up to {having.delta} lines; to see those, {fix}"
        )
    if lacking.delta and has_rows:
        gaps.append(
            f"the '{lacking_name}' side may have had each of these patterns in up to "
            f"{lacking.delta} lines; to be sure, {fix}"
        )
    return gaps
