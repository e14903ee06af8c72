"""parasol explain"""

from typing import Annotated

from ..api import explaining
from ..api.loading import Loader, named_paths
from ..api.options.declaring import argument, flag
from ..api.options.explain import ExplainOptions
from ..api.options.inputs import InputOptions
from ..api.options.period import Period
from ..api.options.shared import Limits, Strict
from ..cli.messages import REPORTER, conclude
from ..cli.printing.results import write_results
from ..cli.views.explain import DifferenceView, NoveltyView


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
    period: Period,
    limits: Limits,
    inputs: InputOptions,
) -> None:
    """Say what sets some lines apart from others.

    It compares two inputs, or the records that meet --where with all others, or a period of a
    checkpoint with the windows before it. It lists only differences that are more than chance,
    strongest first. Each line is: rise or fall, the guaranteed ratio, the bounds on the old share,
    those on the new share, and the pattern.

    \b
    Examples:
      parasol explain requests.jsonl --where 'status>=500'
      parasol explain yesterday.log today.log --new
      parasol explain app.mp --last 1h --exit-code
    """
    loader = Loader(REPORTER, limits, inputs, period, strict)
    sides = [files] if inputs.where or not files else [[path] for path in files]
    sources = list(map(named_paths, sides))
    contrast, names, answer = explaining.explain(sources, loader, options)
    view: DifferenceView
    if options.only:
        view = NoveltyView(contrast, names, f"No pattern is {options.only}")
    else:
        has_both = contrast.old.n and contrast.new.n
        if_empty = "No significant difference" if has_both else "Nothing to compare"
        view = DifferenceView(contrast, names, if_empty)
    count = write_results(answer.rows, view, options)
    conclude(answer, strict, is_alert=exit_code and count > 0)
