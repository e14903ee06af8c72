"""What a file looks like, and the options that would read it so."""

import shlex
from typing import NamedTuple

from ...errors import ParasolError
from ...state.settings import InputSettings
from ..problems import FileProblems


class Advice(NamedTuple):
    looks_like: str
    # To be added to the command as it stands.
    options: tuple[str, ...]
    # What has to happen before that, if options are not enough.
    first: str = ""
    # Whether naming the present format is a way to turn the advice down.
    doubts_format: bool = True

    @classmethod
    def of(cls, looks_like: str, *options: str, doubts_format: bool = True) -> "Advice":
        return cls(looks_like, options, doubts_format=doubts_format)

    @property
    def fix(self) -> str:
        """Nothing may follow this in a message, so that it can be pasted."""
        before = f"{self.first} and " if self.first else ""
        return f"{before}pass {shlex.join(self.options)}"

    def warn(self, problems: FileProblems, settings: InputSettings) -> None:
        doubt = (
            f", but is read as {settings.format} (--input-format {settings.format} confirms that)"
        )
        message = f"looks like {self.looks_like}{doubt if self.doubts_format else ''}; {self.fix}"
        problems.warn_once("wrong format", f"{problems.name}: {message}")

    def as_refusal(self, name: str, obstacle: str) -> ParasolError:
        return ParasolError(f"{name}: looks like {self.looks_like}, but {obstacle}; {self.fix}")


def numbered_names(count: int) -> list[str]:
    """For a --header that the user can improve on."""
    return [f"column{place}" for place in range(1, count + 1)]
