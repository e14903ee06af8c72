"""parasol explain"""

from typing import Annotated

from ..api import explaining
from ..api.loading import Loader, named_paths
from ..api.options.declaring import argument, flag
from ..api.options.explain import ExplainOptions
from ..api.options.inputs import InputOptions
from ..api.options.period import Period
from ..api.options.shared import Limits, Strict
from ..api.options.unusual import UnusualOptions
from ..cli.messages import REPORTER, conclude
from ..cli.printing.results import write_results
from ..cli.views.explain import DifferenceView, MatchView, NoveltyView


def explain(
    *,
    files: Annotated[
        list[str] | None,
        argument(
            "FILE",
            "The old and the new side, as checkpoints or transactions. With --where, any number "
            "of files of transactions. Default: standard input.",
        ),
    ] = None,
    exit_code: Annotated[bool, flag("--exit-code", help="Exit 4 if there is a row.")] = False,
    strict: Strict = False,
    options: ExplainOptions,
    alerts: UnusualOptions,
    period: Period,
    limits: Limits,
    inputs: InputOptions,
) -> None:
    """Say what sets some lines apart from others.

    It compares two inputs, or the records that meet --where with all others, or a period of a
    checkpoint with the windows before it. It lists only differences that are more than chance,
    strongest first. Each line is: rise or fall, the guaranteed ratio, the bounds on the old share,
    those on the new share, and the pattern. A pattern may hold conditions such as ms>=300, or
    email= for a missing field, and each of them can be passed to --where.

    --unusual is for alerts, and is quiet on an ordinary day. Each line is: the period's start, the
    change, its score, the bounds on the count, the usual and the highest count before, when it
    began, how many like it were left out, and the pattern.

    \b
    Examples:
      parasol explain requests.jsonl --where 'status>=500'
      parasol explain yesterday.log today.log --new
      parasol explain app.mp --since 1h --unusual --exit-code
    """
    loader = Loader(REPORTER, limits, inputs, period, strict)
    sides = [files] if inputs.where or not files else [[path] for path in files]
    sources = list(map(named_paths, sides))
    if alerts.is_given:
        from ..api import unusual
        from ..cli.printing.alerts import write_alerts

        write_alerts(unusual.alerts(sources, loader, options, alerts), options, strict, exit_code)
        return
    found = explaining.explain(sources, loader, options)
    contrast, answer = found.contrast, found.answer
    if_empty = "No significant difference" + " was seen" * any(answer.gaps)
    if not (contrast.old.n and contrast.new.n):
        if_empty = "Nothing to compare"
    view_type = MatchView if inputs.where else DifferenceView
    if options.only:
        view_type, if_empty = NoveltyView, f"No pattern is {options.only}"
    view = view_type(contrast, found.names, if_empty, found.remarks)
    count = write_results(answer.rows, view, options)
    if count and period.is_given and len(sources) == 1:
        REPORTER.note("ordinary hours differ too; --unusual lists only what has no precedent")
    conclude(answer, strict, is_alert=exit_code and count > 0)
