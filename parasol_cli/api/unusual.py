"""`explain --unusual`: what the earlier windows of a checkpoint give no precedent for."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..answers.unusual import FEWEST_WINDOWS, Alert, Judge, Sensitivity
from ..errors import UsageError
from ..state.plain_summary import PlainSummary
from ..state.windows.retention import newest_time
from ..state.windows.windows import Windows
from .loading import Input, Loader, name_of
from .options.explain import ExplainOptions
from .options.period import windows_of
from .options.unusual import UnusualOptions
from .reporting import Answer, Reporter


class Alerts(NamedTuple):
    summary: PlainSummary
    windows: Windows
    answer: Answer[Alert]
    # What a person should know of a quiet answer, and cron should not mail every hour.
    caution: str | None
    # The starts of the windows that were judged, and how many windows came before them.
    judged: range = range(0)
    history: int = 0
    is_replay: bool = False

    def taken(self, reporter: Reporter, strict: bool) -> list[Alert]:
        """All the rows at once, for Python."""
        return replace(self.answer, hints=[self.caution]).taken(reporter, strict)


def alerts(
    sources: Sequence[Input], loader: Loader, options: ExplainOptions, asked: UnusualOptions
) -> Alerts:
    """With no period, it judges the newest window, or replays them all."""
    _refuse_other_questions(sources, loader, options)
    [source] = sources
    name = name_of(source)
    with loader.opened(source) as summary:
        if not isinstance(summary, PlainSummary):
            raise UsageError(
                f"{name} is no checkpoint, so it has no earlier windows to judge by; "
                "make one with 'parasol stream --window 1h'"
            )
    windows = windows_of(summary, name)
    if not windows.kept:
        return _too_early(summary, name, 0, loader.strict)
    since, until = loader.period.ends(windows, summary.settings.timezone, name)
    if not (loader.period.is_given or asked.replay):
        since, until = windows.start_of(newest_time(windows)), newest_time(windows) + 1

    default = Sensitivity()
    sensitivity = Sensitivity(
        float(options.min_ratio or default.min_ratio), float(asked.min_score or default.min_score)
    )
    judge = Judge(summary, since, until, sensitivity, loader.inputs.ignore or ())
    places = judge.replayed if asked.replay else judge.period.places
    if places.start < FEWEST_WINDOWS or places.stop < places.start + asked.replay:
        history = max(0, places.stop - 1) if asked.replay else places.start
        return _too_early(summary, name, history, loader.strict)

    rows = list(judge.replay(options.top)) if asked.replay else judge.alerts(options.top)
    within = _unseen(name, "in the period", judge.hidden(places))
    # After an upgrade, such windows stay in the history for as long as --keep says.
    before = _unseen(name, "before the period", judge.hidden(range(places.start)))
    answer = Answer(rows, [within or (before if rows or loader.strict else None)])
    caution = None if any(answer.gaps) else before
    judged = judge.timeline.starts[places.start : places.stop]
    return Alerts(summary, windows, answer, caution, judged, places.start, asked.replay)


def _refuse_other_questions(
    sources: Sequence[Input], loader: Loader, options: ExplainOptions
) -> None:
    if len(sources) > 1 or loader.inputs.where:
        raise UsageError(
            "--unusual compares one checkpoint with its own earlier windows; "
            "name just that, and drop --where"
        )
    if loader.limits.is_given or loader.inputs.given().keys() - {"ignore"}:
        loader.reporter.warn(
            "on a checkpoint, -k, --eps and the input options other than --ignore have no effect"
        )
    if options.only:
        raise UsageError(f"--unusual and --{options.only} are two lists; ask for one at a time")
    if options.alpha:
        raise UsageError("--unusual takes its threshold from --min-score; drop --alpha")


def _too_early(summary: PlainSummary, name: str, history: int, strict: bool) -> Alerts:
    windows = windows_of(summary, name)
    message = (
        f"{name}: too little history to say what is unusual: "
        f"it takes {FEWEST_WINDOWS} earlier windows, and there are {history}"
    )
    # A new cron job only has to wait, but this one would stay quiet for ever.
    if is_hopeless := windows.keep <= FEWEST_WINDOWS:
        message += f"; it keeps only {windows.keep}, so stream with a larger --keep"
    if is_hopeless or strict:
        return Alerts(summary, windows, Answer([], [message]), None)
    return Alerts(summary, windows, Answer([]), message)


def _unseen(name: str, where: str, lines: int) -> str | None:
    if not lines:
        return None
    return (
        f"{name}: windows {where} lack the counts of rare items, as those of older releases do, "
        f"so a rise to about {lines:,} lines in a window could not be seen"
    )
