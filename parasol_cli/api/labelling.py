"""`label`: each line behind the id of its pattern."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..answers.kinds import kind_of
from ..answers.labels import NO_PATTERN, LineReader, inputs_like, labelled_lines
from ..answers.patterns import IdRule
from ..errors import UsageError
from ..readers.sources.sources import total_size
from ..state.plain_summary import PlainSummary
from ..text import as_text
from .options.patterns import LabelOptions
from .reporting import Reporter


class Label(NamedTuple):
    # "-" if no pattern fits the line.
    id: str
    line: str


def labelled_text(
    summary: PlainSummary,
    name: str,
    paths: Sequence[str],
    options: LabelOptions,
    reporter: Reporter,
) -> Iterator[bytes]:
    """Runs of whole lines, as the command prints them."""
    total_size(paths)  # Fails now for a missing file.
    lines = LineReader(inputs_like(summary.settings, paths, name), reporter.warn)
    yield from labelled_lines(lines, _rules(summary, options, name), options.wanted_ids(NO_PATTERN))
    _report_malformed(lines, reporter)


def labels(
    summary: PlainSummary,
    name: str,
    paths: Sequence[str],
    options: LabelOptions,
    reporter: Reporter,
) -> Iterator[Label]:
    lines = LineReader(inputs_like(summary.settings, paths, name), reporter.warn)
    wanted = options.wanted_ids(NO_PATTERN)
    for text in labelled_lines(lines, _rules(summary, options, name)):
        for line in as_text(text[:-1]).split("\n"):
            label = Label(*line.removesuffix("\r").split("\t", 1))
            if not wanted or label.id in wanted:
                yield label
    _report_malformed(lines, reporter)


def _report_malformed(lines: LineReader, reporter: Reporter) -> None:
    if (skipped := lines.reader.skipped).records:
        reporter.warn(
            f"malformed records fit no pattern: {skipped.records:,}; the first is {skipped.first}"
        )


def _rules(summary: PlainSummary, options: LabelOptions, name: str) -> list[IdRule]:
    kind, ids = kind_of(summary), options.id or []
    rules = kind.catalogue(ids).rules
    known = {id_ for _, id_ in rules}
    for id_ in ids:
        if id_ in (NO_PATTERN, "other"):
            raise UsageError(f"'{id_}' is no pattern; for the lines without one, pass --unmatched")
        if id_ not in known:
            raise UsageError(
                f"{name}: no pattern has the id '{id_}'; take an id from 'parasol patterns'"
            )
    if kind.gives_each_line_one_pattern or not ids:
        return rules
    # Itemsets overlap, and one that is asked for gets all the lines that its bounds count.
    asked = [rule for rule in rules if rule[1] in ids]
    return asked + rules if options.unmatched else asked
