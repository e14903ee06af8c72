"""The options that pick some of a checkpoint's windows."""

import math
import re
import time
from datetime import datetime
from typing import Annotated, Any

from ...errors import UsageError
from ...quantities import is_duration
from ...state.plain_summary import PlainSummary, with_windows
from ...state.windows.retention import newest_time
from ...state.windows.windows import Windows
from ..reporting import Reporter
from .declaring import option
from .group import OptionGroup
from .spans import parse_span

_WRITTEN_TIME = re.compile(
    r"(\d{4}-\d\d-\d\d)(?:[T ](\d\d(?::\d\d){0,2})(?:[.,]\d+)? ?(Z|UTC|[-+]\d\d(?::?\d\d)?)?)?",
    re.IGNORECASE,
)


class Period(OptionGroup):
    HEADING = "Period, for a checkpoint with windows"

    since: Annotated[
        str | None,
        option(
            "--since",
            metavar="TIME",
            help="From this time, such as 2026-03-01T09:00, or this long ago, such as 2h.",
        ),
    ] = None
    until: Annotated[
        str | None,
        option("--until", metavar="TIME", help="Up to this time, or up to this long ago."),
    ] = None
    last: Annotated[
        Any,
        option(
            "--last",
            metavar="SPAN",
            parse=parse_span,
            help="This long, up to the newest line, such as 6h.",
        ),
    ] = None

    def refuse_conflicts(self) -> None:
        if self.last and (self.since or self.until):
            raise UsageError("--last ends at the newest line; pass it, or --since and --until")

    def within(self, summary: PlainSummary, name: str, reporter: Reporter) -> PlainSummary:
        """The summary of the period's windows."""
        if not self.is_given and not summary.windows:
            return summary
        return with_windows(summary, self.windows(summary, name, reporter))

    def before_and_within(
        self, summary: PlainSummary, name: str, reporter: Reporter
    ) -> tuple[PlainSummary, PlainSummary]:
        """The summaries of the windows before the period, and of those in it."""
        within = self.windows(summary, name, reporter)
        start = within.kept[0].start if within.kept else math.inf
        before = windows_of(summary, name).during(0, start)
        return with_windows(summary, before), with_windows(summary, within)

    def windows(self, summary: PlainSummary, name: str, reporter: Reporter) -> Windows:
        """A terminal is told which they are, since a period is rounded outwards."""
        every = windows_of(summary, name)
        if not every.kept:
            return every
        chosen = every.during(*self.ends(every, summary.settings.timezone, name))
        if not chosen.kept:
            reporter.warn(f"{name}: no window lies in that period; it has {every.extent()}")
        else:
            reporter.note(chosen.extent() + ", rounded out to whole windows" * self.is_given)
        return chosen

    def ends(self, windows: Windows, zone: str | None, name: str) -> tuple[float, float]:
        """The period as it was asked for, before it is rounded."""
        is_timed = windows.unit == "seconds"
        if self.last and self.last.is_seconds == is_timed:
            end = newest_time(windows) + 1
            return end - self.last.amount, end
        if self.is_given and (self.last or not is_timed):
            fix = "a duration, such as 6h" if is_timed else "--last and a number of transactions"
            raise UsageError(f"{name}: it has {windows.describe()}; give the period as {fix}")
        since = 0 if self.since is None else _parse_time(self.since, "--since", zone)
        until = math.inf if self.until is None else _parse_time(self.until, "--until", zone)
        if since >= until:
            raise UsageError("--since must be earlier than --until; swap them")
        return since, until


def windows_of(summary: PlainSummary, name: str) -> Windows:
    if not summary.windows:
        raise UsageError(
            f"{name}: it has no windows, so it does not know when its lines were written; "
            "make a checkpoint with 'parasol stream --window 1h'"
        )
    return summary.windows


def _parse_time(text: str, flag: str, default_zone: str | None) -> float:
    from ...readers.times.zones import parse_zone

    try:
        if written := _WRITTEN_TIME.fullmatch(text.strip()):
            day, time_of_day, zone = written.groups()
            moment = datetime.fromisoformat(f"{day}T{time_of_day or '00'}")
            return moment.replace(tzinfo=parse_zone(zone or default_zone)).timestamp()
        if re.fullmatch(r"@?[0-9]{9,10}", text):
            return int(text.lstrip("@"))
        if text == "now" or is_duration(text):
            return time.time() - (0 if text == "now" else parse_span(text).amount)
    except (ValueError, OverflowError):
        pass
    raise UsageError(
        f"{flag}: '{text}' is neither a time such as 2026-03-01T09:00 nor a duration such as 2h"
    )
