"""`label`: each line behind the id of its pattern."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..answers.kinds import kind_of
from ..answers.labelled_records import Label, labelled_records
from ..answers.labels import NO_PATTERN, LineReader, inputs_like, labelled_lines
from ..answers.patterns import Catalogue, IdRule
from ..errors import UsageError
from ..readers.sources.sources import total_size
from ..state.plain_summary import PlainSummary
from .options.patterns import LabelOptions
from .reporting import Reporter

__all__ = ["Label", "labelled_text", "labels"]


def labelled_text(
    summary: PlainSummary,
    name: str,
    paths: Sequence[str],
    options: LabelOptions,
    reporter: Reporter,
) -> Iterator[bytes]:
    """Runs of whole lines, as the command prints them."""
    if options.format == "jsonl":
        import json

        for some in _label_batches(summary, name, paths, options, reporter):
            yield "".join([json.dumps(label._asdict()) + "\n" for label in some]).encode()
        return
    total_size(paths)  # Fails now for a missing file.
    lines = LineReader(inputs_like(summary.settings, paths, name), reporter.warn)
    _, rules = _catalogue_and_rules(summary, options, name)
    yield from labelled_lines(lines, rules, options.wanted_ids(NO_PATTERN))
    _report_malformed(lines, reporter)


def labels(
    summary: PlainSummary,
    name: str,
    paths: Sequence[str],
    options: LabelOptions,
    reporter: Reporter,
) -> Iterator[Label]:
    for some in _label_batches(summary, name, paths, options, reporter):
        yield from some


def _label_batches(
    summary: PlainSummary,
    name: str,
    paths: Sequence[str],
    options: LabelOptions,
    reporter: Reporter,
) -> Iterator[list[Label]]:
    inputs = inputs_like(summary.settings, paths, name)
    lines = LineReader(replace(inputs, keeps_messages=True), reporter.warn)
    catalogue, rules = _catalogue_and_rules(summary, options, name)
    yield from labelled_records(lines, rules, catalogue.patterns, options.wanted_ids(NO_PATTERN))
    _report_malformed(lines, reporter)


def _report_malformed(lines: LineReader, reporter: Reporter) -> None:
    if (skipped := lines.reader.skipped).records:
        reporter.warn(
            f"malformed records fit no pattern: {skipped.records:,}; the first is {skipped.first}"
        )


def _catalogue_and_rules(
    summary: PlainSummary, options: LabelOptions, name: str
) -> tuple[Catalogue, list[IdRule]]:
    kind, ids = kind_of(summary), options.id or []
    catalogue = kind.catalogue(ids)
    rules = catalogue.rules
    known = {id_ for _, id_ in rules}
    for id_ in ids:
        if id_ in (NO_PATTERN, "other"):
            raise UsageError(f"'{id_}' is no pattern; for the lines without one, pass --unmatched")
        if id_ not in known:
            raise UsageError(
                f"{name}: no pattern has the id '{id_}'; take an id from 'parasol patterns'"
            )
    if kind.gives_each_line_one_pattern or not ids:
        return catalogue, rules
    # Itemsets overlap, and one that is asked for gets all the lines that its bounds count.
    asked = [rule for rule in rules if rule[1] in ids]
    return catalogue, asked + rules if options.unmatched else asked
