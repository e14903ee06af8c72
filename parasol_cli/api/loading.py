"""Gets the summary that an answer is to work on."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ..errors import UsageError
from ..files.chunks import STDIN, display_name
from ..files.urls import is_url
from ..state.checkpoint import check_start
from ..state.plain_summary import PlainSummary, read_summary
from .options.inputs import InputOptions
from .options.period import Period
from .options.shared import Limits
from .reporting import Reporter

if TYPE_CHECKING:
    from ..pipeline.single_pass import Plan

# A summary that is in memory already, the path of a checkpoint, or paths of transactions.
Input = PlainSummary | Sequence[str]


@dataclass(frozen=True)
class Loader:
    """The options that say how inputs are read and mined, and which period of them counts."""

    reporter: Reporter
    limits: Limits = field(default_factory=Limits)
    inputs: InputOptions = field(default_factory=InputOptions)
    period: Period = field(default_factory=Period)
    strict: bool = False

    def checkpoint(self, source: PlainSummary | str) -> PlainSummary:
        """For the answers that take no transactions."""
        summary = source if isinstance(source, PlainSummary) else load(source)
        return self.within(summary, source)

    def summary(
        self,
        source: Input,
        *,
        rereads: bool = False,
        output: str | None = None,
        as_templates: bool = False,
    ) -> PlainSummary:
        """One checkpoint, or the summary of any number of files of transactions.

        `rereads` says that the input options have a use even for a checkpoint.
        """
        with self.opened(source, as_templates) as found:
            if not isinstance(found, PlainSummary):
                refuse_overwriting(output, found.paths)
                return self.within(self.mine(found), source)
        return self.unmined(found, source, rereads)

    def unmined(self, found: PlainSummary, source: Input, rereads: bool = False) -> PlainSummary:
        """For a source that turned out to be a checkpoint."""
        if self.limits.is_given or (self.inputs.given() and not rereads):
            self.reporter.warn(
                f"{name_of(source)} is a checkpoint, "
                "so -k, --eps and the input options have no effect"
            )
        return self.within(found, source)

    def within(self, summary: PlainSummary, source: Input) -> PlainSummary:
        return self.period.within(summary, name_of(source), self.reporter)

    @contextmanager
    def opened(self, source: Input, as_templates: bool = False) -> Iterator["PlainSummary | Plan"]:
        """The summary if the input is a checkpoint, or else a plan to mine it while it is open."""
        if isinstance(source, PlainSummary):
            yield source
            return
        from ..readers.sources.first_look import looked_into

        path, *others = source
        _refuse_terminal(path)
        name, limits, given = display_name(path), self.limits, self.inputs.given()
        with looked_into(path, None if self.strict else self.reporter.warn) as look:
            if look.is_checkpoint or is_named_as_checkpoint(path):
                if others:
                    raise UsageError(
                        f"{name} is a checkpoint, so it must stand alone; "
                        "combine several with 'parasol merge', and pipe the result in"
                    )
                yield read_summary(look.chunks, name)
                return
            # Nothing at all is more likely a failed command's checkpoint than an empty log.
            if look.is_empty and not (
                others or limits.is_given or given or _is_named_as_text(path)
            ):
                check_start(b"", name)
            from ..pipeline.single_pass import Plan

            plan = Plan(
                source, given, limits.k, limits.eps, strict=self.strict, content=look.content
            )
            yield _with_templates(plan) if as_templates else plan

    def mine(self, plan: "Plan") -> PlainSummary:
        from ..pipeline.single_pass import Run

        run = Run(plan, self.reporter.warn)
        with self.reporter.progress() as on_progress:
            summary = run.mine(on_progress)
        run.report_problems()
        return summary


def named_paths(arguments: Sequence[str] | None) -> list[str]:
    """The shell has expanded the patterns of files, but not those of objects in a store."""
    if not any(map(is_url, arguments or ())):
        return list(arguments or [STDIN])
    from ..readers.sources.paths import expanded

    return expanded(arguments or ())


def load(path: str) -> PlainSummary:
    _refuse_terminal(path)
    return PlainSummary.load(path)


def name_of(source: Input) -> str:
    if isinstance(source, PlainSummary):
        return "the summary"
    return display_name(source if isinstance(source, str) else source[0])


def names_of_sides(old: Input, new: Input) -> list[str]:
    sides = {"old": old, "new": new}.items()
    return [
        f"the {age} summary" if isinstance(one, PlainSummary) else name_of(one)
        for age, one in sides
    ]


def _with_templates(plan: "Plan") -> "Plan":
    """Raw text, and a field named by --message, become templates unless words were asked for."""
    from ..readers.resolve_settings import choose_settings

    settings = choose_settings(plan.given, plan.paths, plan.old)
    if settings.events:
        return plan
    asks_for_words = plan.given.get("format") == "words" or settings.positional
    if settings.message or (settings.format == "words" and not asks_for_words):
        assumed = frozenset({"templates"} - plan.given.keys())
        return replace(plan, given={**plan.given, "templates": True}, assumed=assumed)
    return plan


def is_named_as_checkpoint(path: str) -> bool:
    return path.endswith((".mp", ".mp.zst"))


def _is_named_as_text(path: str) -> bool:
    from ..readers.resolve_settings import extension

    return extension(path) is not None


def is_same_file(path: str, other: str | int) -> bool:
    try:
        other_status = os.stat(0 if other == STDIN else other)
        return os.path.isfile(path) and os.path.samestat(os.stat(path), other_status)
    except OSError:
        return False


def refuse_overwriting(output: str | None, inputs: Sequence[str]) -> None:
    if output and any(is_same_file(output, path) for path in inputs):
        raise UsageError(f"{output}: -o would overwrite this input; choose another name")


def _refuse_terminal(path: str) -> None:
    if path == STDIN and os.isatty(0):
        raise UsageError("no input; name a checkpoint file, or pipe one in")
