"""Options that belong together, which a command takes as one parameter."""

from collections.abc import Iterator
from inspect import Parameter, get_annotations
from typing import Any, ClassVar


class OptionGroup:
    """A subclass declares each option as an annotated attribute with a default.

    Dataclasses would do, but building them all takes a tenth of a small command's time.
    """

    # The section of the help for the options that this very class declares.
    HEADING: ClassVar[str | None] = None

    def __init__(self, **values: Any) -> None:
        vars(self).update(values)
        self.refuse_conflicts()

    def refuse_conflicts(self) -> None:
        """Raise a UsageError if some of the options do not go together."""

    @property
    def is_given(self) -> bool:
        """Whether any of the options differs from its default."""
        return any(value != getattr(type(self), name) for name, value in vars(self).items())

    @classmethod
    def declared(cls) -> Iterator[tuple[Parameter, str | None]]:
        """Each option with its heading, inherited ones first."""
        for group in reversed(cls.__mro__):
            if issubclass(group, OptionGroup) and group is not OptionGroup:
                for name, annotation in get_annotations(group).items():
                    kind, default = Parameter.KEYWORD_ONLY, getattr(group, name)
                    parameter = Parameter(name, kind, default=default, annotation=annotation)
                    yield parameter, group.HEADING
