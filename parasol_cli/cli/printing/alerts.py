"""Writes the answer of `explain --unusual`, or of its --replay."""

from ...api.unusual import Alerts
from ..messages import REPORTER, conclude
from ..views.unusual import AlertView, ReplayView, each_silence_once
from .results import OutputOptions, chosen_format, write_results


def write_alerts(found: Alerts, options: OutputOptions, strict: bool, exit_code: bool) -> None:
    """It may end the command."""
    if found.caution:
        REPORTER.note(found.caution)
    rows = found.answer.rows
    if found.is_replay and chosen_format(options) == "table":
        rows = each_silence_once(rows)
    count = write_results(rows, (ReplayView if found.is_replay else AlertView)(found), options)
    conclude(found.answer, strict, is_alert=exit_code and count > 0)
