"""The options that pick some of a checkpoint's windows."""

from dataclasses import dataclass
from typing import Annotated, ClassVar

from ...summary import Summary
from .declaring import option


@dataclass(frozen=True)
class Period:
    HEADING: ClassVar = "Period, for a checkpoint with windows"

    since: Annotated[
        str | None,
        option("--since", metavar="TIME", help="From this time, or this long ago, such as 2h."),
    ] = None
    until: Annotated[
        str | None,
        option("--until", metavar="TIME", help="Up to this time, or up to this long ago."),
    ] = None
    last: Annotated[
        str | None,
        option("--last", metavar="SPAN", help="This long, up to the newest line, such as 6h."),
    ] = None

    @property
    def is_given(self) -> bool:
        return self != Period()

    def within(self, summary: Summary, name: str) -> Summary:
        """The summary of the period's windows."""
        return summary

    def before_and_within(self, summary: Summary, name: str) -> tuple[Summary, Summary]:
        """The summaries of the windows before the period, and of those in it."""
        return summary, summary
