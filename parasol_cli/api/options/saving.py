"""The options that say where a checkpoint comes from, and where and when it is saved."""

import os
from collections.abc import Sequence
from typing import Annotated

from ...errors import ParasolError, UsageError
from ...files.atomic_write import STDOUT, is_replaceable
from ...files.chunks import STDIN, display_name
from ...pipeline.save_schedule import Schedule
from ...quantities import is_duration, parse_count, parse_seconds
from ...state.compatibility import require_uncompressed
from ...state.plain_summary import PlainSummary
from ..loading import is_same_file, load, refuse_overwriting
from .declaring import flag, option
from .group import OptionGroup
from .shared import Output


def _parse_every(text: str) -> Schedule:
    try:
        if is_duration(text):
            return Schedule(seconds=parse_seconds(text))
        return Schedule(transactions=parse_count(text))
    except UsageError as error:
        raise UsageError(
            f"'{text}' is neither a time such as 30s, 5m or 1h, nor a number of transactions"
        ) from error


class Saving(OptionGroup):
    HEADING = "Saving and resuming"

    output: Output = None
    resume: Annotated[
        str | None,
        option("--resume", metavar="STATE", help="Carry on from this checkpoint, and leave it be."),
    ] = None
    state: Annotated[
        str | None,
        option(
            "--state", metavar="STATE", help="Create or resume this checkpoint, and replace it."
        ),
    ] = None
    only_new: Annotated[
        bool, flag("--only-new", help="Read only the lines that this checkpoint has not counted.")
    ] = False
    every: Annotated[
        Schedule | None,
        option(
            "--every",
            metavar="WHEN",
            parse=_parse_every,
            help="Also save this often: a time (30s, 5m, 1h) or a number of transactions.",
        ),
    ] = None
    wait: Annotated[
        bool,
        flag("--wait", help="If another run holds the checkpoint, wait instead of exiting 75."),
    ] = False

    @property
    def target(self) -> str:
        return self.state or self.output or STDOUT

    def check(self, paths: Sequence[str]) -> None:
        if "" in (self.state, self.resume, self.output):
            raise UsageError("the checkpoint's name is empty; is a shell variable not set?")
        if self.state and (self.resume or self.output):
            raise UsageError("--state both reads and writes its file; drop --resume and -o")
        if (self.state or self.every) and not is_replaceable(self.target):
            raise UsageError("--state and --every need a file to replace; pass --state FILE")
        if self.only_new and STDIN in paths:
            raise UsageError("--only-new cannot recognise standard input; name the log files")
        if self.resume == STDIN and STDIN in paths:
            raise UsageError(
                "standard input cannot be both the checkpoint and the data; name files"
            )
        refuse_overwriting(self.output, paths)
        if self.resume and self.target == STDOUT and is_same_file(self.resume, 1):
            raise ParasolError(
                f"{self.resume}: it is also standard output, and the shell empties a file after "
                "'>' before parasol starts; restore it from a backup if it is empty, "
                f"and use --state {self.resume} to update it in place"
            )

    def old_summary(self, in_memory: PlainSummary | None = None) -> PlainSummary:
        """Python can resume a summary that is in no file."""
        if in_memory is not None and self.state:
            raise UsageError("state both reads and writes its file; drop resume")
        path = self.resume or self.state
        if in_memory is not None:
            require_uncompressed(in_memory, "resume", "resumed")
            return in_memory
        if path is None or (self.state and _is_absent(path)):
            return PlainSummary()
        summary = load(path)
        require_uncompressed(summary, display_name(path), "resumed")
        return summary


def _is_absent(path: str) -> bool:
    """Only a file that is certainly not there may be started afresh."""
    try:
        os.stat(path)
    except OSError as error:
        return isinstance(error, FileNotFoundError)
    return False
