"""parasol diff"""

from fractions import Fraction
from typing import Annotated

from ..answers.changes import Comparison
from ..answers.omissions import emptied
from ..cli.hints import hint, hint_at_unknown_items
from ..cli.loading import load
from ..cli.messages import end_comparison
from ..cli.options.answers import AnswerOptions
from ..cli.options.declaring import argument, flag, option
from ..cli.options.period import Period
from ..cli.printing.results import write_results
from ..cli.views.changes import ChangeView
from ..files.chunks import display_name
from ..quantities import parse_share
from ..state.compatibility import require_same_meaning


def diff(
    *,
    old: Annotated[str, argument("OLD", "The checkpoint to compare with.")],
    new: Annotated[str, argument("NEW", "The checkpoint of the later period.")],
    min_change: Annotated[
        Fraction | None,
        option(
            "--min-change",
            metavar="SHARE",
            parse=parse_share,
            help="Only shares that moved by at least this much: 5% is from 10% to 15%.",
        ),
    ] = None,
    no_fold: Annotated[bool, flag("--no-fold", help="Keep near-duplicates of a change.")] = False,
    exit_code: Annotated[bool, flag("--exit-code", help="Exit 4 if a change is listed.")] = False,
    answer: AnswerOptions,
    period: Period,
) -> None:
    """List itemsets whose share provably rose or fell.

    Each line is: the guaranteed change, the bounds on the old share, those on the new share, and
    the items; largest change first. A threshold applies to the side where the share is higher.

    \b
    Examples:
      parasol diff yesterday.mp today.mp --top 10
      parasol diff usual.mp now.mp --min-change 20% --exit-code
    """
    before, after = (period.within(load(path), display_name(path)) for path in (old, new))
    sides = {display_name(old): before, display_name(new): after}
    require_same_meaning(before, display_name(old), after, display_name(new))
    selection = answer.selection(after.settings)
    changes = Comparison(before, after).changes(selection, min_change, folds=not no_fold)
    count = write_results(changes.listed, ChangeView(before, after), answer)
    hint_at_unknown_items([before, after], selection.with_items, selection.without_items)

    gaps = [changes.gap]
    for name, summary in sides.items():
        gap = selection.gap_in(summary) if summary.n else "no transactions, so no shares to compare"
        if gap:
            gaps.append(f"{name}: {gap}")
        else:
            hint(emptied(summary), name)
    end_comparison(gaps, answer.strict, is_alert=exit_code and count > 0)
