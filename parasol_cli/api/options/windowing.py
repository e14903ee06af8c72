"""The options that cut a stream into windows."""

import os
from dataclasses import replace
from typing import Annotated, Any

from ...errors import UsageError
from ...kernel._native import check_time_format
from ...state.plain_summary import PlainSummary
from ...state.settings import ARRIVAL_TIME, FOUND_TIME
from ...state.windows.windows import MOST_WINDOWS, Windows
from .declaring import option
from .group import OptionGroup
from .spans import Span, parse_span


def _parse_time_format(text: str) -> str:
    try:
        check_time_format(os.fsencode(text))
    except ValueError as error:
        raise UsageError(f"'{text}': {error}; write it like '%d.%m.%Y %H:%M:%S'") from error
    return text


def _parse_zone(text: str) -> str:
    from ...readers.times.zones import parse_zone

    parse_zone(text)
    return text


class Windowing(OptionGroup):
    HEADING = "Time windows"

    window: Annotated[
        Any,
        option(
            "--window",
            metavar="SPAN",
            parse=parse_span,
            help="Keep a summary for each period, such as 1h, or for each so many transactions.",
        ),
    ] = None
    keep: Annotated[
        Any,
        option(
            "--keep",
            metavar="SPAN",
            parse=parse_span,
            help=f"Keep this long, such as 7d, or this many windows. Default: {MOST_WINDOWS}.",
        ),
    ] = None
    time: Annotated[
        str | None,
        option(
            "--time",
            metavar="FIELD",
            help="The field with a line's time, or 'arrival' for the clock. Default: look for it.",
        ),
    ] = None
    time_format: Annotated[
        str | None,
        option(
            "--time-format",
            metavar="FORMAT",
            parse=_parse_time_format,
            help="How times are written, as for strftime. Default: the usual forms.",
        ),
    ] = None
    timezone: Annotated[
        str | None,
        option(
            "--timezone",
            metavar="ZONE",
            parse=_parse_zone,
            help="The zone of times that name none, such as Europe/Oslo. Default: this machine's.",
        ),
    ] = None

    def applied(
        self, old: PlainSummary, name: str, given: dict[str, Any]
    ) -> tuple[PlainSummary, dict[str, Any]]:
        """The checkpoint with its windows, and the input options with those about time."""
        about_time = {key: getattr(self, key) for key in ("time", "time_format", "timezone")}
        about_time = {key: value for key, value in about_time.items() if value}
        windows = self._windows(old, name)
        if windows is None:
            if self.keep or about_time:
                raise UsageError("--keep and the options about time need windows; pass --window 1h")
            return old, given
        if self.keep:
            windows = replace(windows, keep=_windows_in(self.keep, windows))
        if windows.unit == "transactions":
            if given.get("weight") or old.settings.weight:
                raise UsageError(
                    f"{windows.describe()} counts transactions, and a record with a --weight "
                    "cannot be cut between windows; pass a duration, such as --window 1h"
                )
            if about_time:
                raise UsageError(
                    f"{windows.describe()} counts transactions, so it has no use for times; "
                    f"for a duration write --window {windows.size}s"
                )
        else:
            about_time.setdefault("time", old.settings.time or FOUND_TIME)
            if (given.get("group_by") or old.settings.group_by) and about_time[
                "time"
            ] != ARRIVAL_TIME:
                raise UsageError(
                    "a group's rows can have different times, so --group-by needs --time arrival "
                    "or a --window of so many transactions"
                )
        return replace(old, windows=windows), given | about_time

    def _windows(self, old: PlainSummary, name: str) -> Windows | None:
        if not self.window:
            return old.windows
        size, is_seconds = self.window
        asked = Windows("seconds" if is_seconds else "transactions", size, MOST_WINDOWS)
        if old.windows and old.windows.describe() == asked.describe():
            return old.windows
        if old.n:
            had = f"has {old.windows.describe()}" if old.windows else "was made without --window"
            raise UsageError(
                f"{name}: it {had}, and its counts cannot be cut into other windows; "
                "drop --window, or start a new checkpoint"
            )
        return asked


def _windows_in(keep: Span, windows: Windows) -> int:
    if keep.is_seconds and windows.unit != "seconds":
        raise UsageError(
            f"{windows.describe()} counts transactions, so --keep takes a number of windows"
        )
    count = -(-keep.amount // windows.size) if keep.is_seconds else keep.amount
    if count > MOST_WINDOWS:
        raise UsageError(
            f"--keep asks for {count:,} windows, and the limit is {MOST_WINDOWS:,}; "
            "pass a longer --window or a shorter --keep"
        )
    return count
