"""The exact questions: `query`, `support`, `rules` and `diff`."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING

from ..answers.frequent import all_frequent
from ..answers.kinds import kind_of
from ..answers.omissions import Tally, emptied, inside_other_entries, outranked
from ..answers.selection import Selection, compressed
from ..answers.typed_items import several_words, spellings_in, unkept_fields, unknown_items
from ..errors import UsageError
from ..files.chunks import STDIN
from ..state.plain_summary import Itemset, PlainSummary
from .loading import Input, Loader, is_named_as_checkpoint, name_of, named_paths, names_of_sides
from .options.answers import AnswerOptions, QueryOptions, RuleOptions
from .reporting import Answer

if TYPE_CHECKING:
    from ..answers.changes import Change
    from ..answers.rules import Rule


def query(
    source: Sequence[str], loader: Loader, options: AnswerOptions, how: QueryOptions
) -> tuple[PlainSummary, Answer[Itemset]]:
    if STDIN in source and STDIN in (how.recount or ()):
        raise UsageError("standard input cannot be both the checkpoint and the data; name one")
    if STDIN in source and how.recount and is_named_as_checkpoint(how.recount[-1]):
        raise UsageError(f"--recount takes every file after it; name {how.recount[-1]} before it")
    summary = loader.summary(source, rereads=bool(how.recount))
    selection = options.selection(summary)
    if how.recount:
        # What may meet the threshold is counted; the exact counts then decide.
        wider = replace(selection, certain=False, maximal=False, top=None)
        listed = _listed(summary, wider, how.all)
        exact = _recounted(listed, summary, name_of(source), named_paths(how.recount), loader)
        itemsets = selection.finish(selection.filter(exact, summary.n))
    elif how.compress:
        itemsets = selection.finish(compressed(selection.entries(summary), summary.delta))
    else:
        itemsets = _listed(summary, selection, how.all)
    tally = Tally()

    def hints() -> Iterator[str | None]:
        yield from _hints(summary, selection, options)
        if not selection.gap_in(summary):
            yield outranked(summary, selection, tally)
        if not (how.all or how.compress):
            yield inside_other_entries(summary, selection, tally)

    rows = map(tally.add, itemsets) if selection.top else itemsets
    return summary, Answer(rows, _gaps(summary, selection, options), hints())


def support(
    summary: PlainSummary, items: Sequence[bytes], options: AnswerOptions
) -> Answer[Iterator[Itemset]]:
    """Without `items`, the itemsets come from standard input, and each row is a round of them."""
    from ..readers.itemset_lines import read_questions

    kind, selection = kind_of(summary), options.selection(summary)

    def answered(questions: Iterable[Iterable[bytes]]) -> Iterator[Itemset]:
        asked = (sorted(kind.all_folded(one)) for one in questions)
        itemsets = (Itemset(*kind.bounds_of(one), tuple(one)) for one in asked if one)
        return selection.finish(selection.filter(itemsets, summary.n))

    def hints() -> Iterator[str | None]:
        for item in items:
            yield several_words(summary, item) or next(unknown_items([summary], (), [item]), None)
        yield from _hints(summary, selection, options)

    rounds: Iterable[Iterable[Iterable[bytes]]] = [[items]] if items else read_questions(summary)
    # Each round is answered at once, unless the answer depends on those to come.
    if selection.maximal or selection.top or options.format in ("table", "csv"):
        rounds = [[question for one in rounds for question in one]]
    gaps = [*unkept_fields(summary, items), *_gaps(summary, selection, options)]
    return Answer(map(answered, rounds), gaps, hints())


def rules(
    summary: PlainSummary, options: AnswerOptions, least: RuleOptions, as_page: bool = False
) -> Answer["Rule"]:
    """`as_page` keeps only the few rules that are worth reading first."""
    from ..answers.rule_page import rule_page
    from ..answers.rules import DEFAULT_CONFIDENCE, RuleFinder

    kind, selection = kind_of(summary), options.selection(summary)
    endings = kind.all_folded(least.then)
    # A phrase ends in its last word.
    consequents = {
        way[-1] for typed in endings for way in spellings_in([kind], typed) or [(typed,)]
    }
    confidence = DEFAULT_CONFIDENCE if least.confidence is None else least.confidence
    finder = RuleFinder(summary, selection, confidence, least.lift or Fraction(0), consequents)
    found, notice, notes = (
        rule_page(finder, summary, selection) if as_page else (*finder.find(), [])
    )
    hints = [
        *_hints(summary, selection, options),
        *unknown_items([summary], endings - kind.all_folded(options.with_items)),
    ]
    gaps = [notice, *unkept_fields(summary, endings), *_gaps(summary, selection, options)]
    return Answer(found, gaps, hints, notes)


def diff(
    sources: tuple[Input, Input],
    loader: Loader,
    options: AnswerOptions,
    min_change: Fraction | None,
    folds: bool,
) -> tuple[PlainSummary, PlainSummary, Answer["Change"]]:
    from ..answers.changes import Comparison
    from ..state.compatibility import require_same_meaning
    from .sides import read_alike

    old, new = read_alike(sources, loader)
    names = names_of_sides(*sources)
    require_same_meaning(old, names[0], new, names[1])
    selection = options.selection(new, old)
    changes = Comparison(old, new).changes(selection, min_change, folds)
    hints = list(unknown_items([old, new], options.with_items or (), options.without_items or ()))
    gaps = [changes.gap, *unkept_fields(new, options.typed_items)]
    for name, summary in dict(zip(names, (old, new), strict=True)).items():
        gap = selection.gap_in(summary) if summary.n else "no transactions, so no shares to compare"
        if gap:
            gaps.append(f"{name}: {gap}")
        elif why_empty := emptied(summary):
            hints.append(f"{name}: {why_empty}")
    return old, new, Answer(changes.listed, gaps, hints)


def _gaps(summary: PlainSummary, selection: Selection, options: AnswerOptions) -> list[str | None]:
    return [*unkept_fields(summary, options.typed_items), selection.gap_in(summary)]


def _hints(
    summary: PlainSummary, selection: Selection, options: AnswerOptions
) -> Iterator[str | None]:
    # A threshold that is too low has its own warning, which says as much.
    yield None if selection.gap_in(summary) else emptied(summary)
    yield from unknown_items([summary], options.with_items or (), options.without_items or ())


def _listed(summary: PlainSummary, selection: Selection, restore_all: bool) -> Iterator[Itemset]:
    if restore_all:
        return islice(all_frequent(summary, selection, bool(selection.top)), selection.top)
    return selection.finish(selection.entries(summary))


def _recounted(
    itemsets: Iterator[Itemset], summary: PlainSummary, name: str, paths: list[str], loader: Loader
) -> Iterator[Itemset]:
    from ..answers.recount import recount
    from ..kernel.jobs import usable_cores
    from ..readers.inputs import Inputs
    from ..readers.pace import Pace
    from ..readers.reader import Reader

    warn, given = loader.reporter.warn, loader.inputs.given()
    reader = Reader(Inputs(paths, given, old=summary, old_name=name), warn, Pace(usable_cores()))
    exact = recount(itemsets, summary.n, reader.batches(), reader.rename, name)
    reader.skipped.report(warn, any_parsed=True)
    return exact
