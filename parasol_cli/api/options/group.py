"""Options that belong together, which a command takes as one parameter."""

from inspect import Parameter, get_annotations
from typing import Any, ClassVar


class OptionGroup:
    """A subclass declares each option as an annotated attribute with a default.

    Dataclasses would do, but building them all takes a tenth of a small command's time.
    """

    # The section of the help for the options that this very class declares.
    HEADING: ClassVar[str | None] = None

    def __init__(self, **values: Any) -> None:
        if unknown := [name for name in values if not hasattr(type(self), name)]:
            raise TypeError(f"{type(self).__name__} has no option {unknown[0]!r}")
        vars(self).update(values)
        self.refuse_conflicts()

    def refuse_conflicts(self) -> None:
        """Raise a UsageError if some of the options do not go together."""

    @property
    def is_given(self) -> bool:
        """Whether any of the options differs from its default."""
        return any(value != getattr(type(self), name) for name, value in vars(self).items())

    @classmethod
    def parameters(cls) -> list[Parameter]:
        """Inherited options come first."""
        return [
            Parameter(name, Parameter.KEYWORD_ONLY, default=getattr(cls, name), annotation=declared)
            for group in cls._declaring_classes()
            for name, declared in get_annotations(group).items()
        ]

    @classmethod
    def headings(cls) -> dict[str, str]:
        """Each option's section in the help, if it has one."""
        return {
            name: group.HEADING
            for group in cls._declaring_classes()
            if group.HEADING
            for name in get_annotations(group)
        }

    @classmethod
    def _declaring_classes(cls) -> list[type["OptionGroup"]]:
        return [
            group
            for group in reversed(cls.__mro__)
            if issubclass(group, OptionGroup) and group is not OptionGroup
        ]
