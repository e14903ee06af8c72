"""parasol label"""

import os
from typing import Annotated

from ..answers.labels import NO_PATTERN, LineReader, inputs_like, labelled_lines
from ..answers.patterns import Rule, catalogue
from ..cli.loading import load
from ..cli.messages import warn
from ..cli.options.declaring import argument, flag, option
from ..cli.options.period import Period
from ..cli.options.shared import Files
from ..cli.printing.output import write_lines
from ..errors import UsageError
from ..files.chunks import STDIN, display_name
from ..readers.sources.sources import total_size
from ..state.plain_summary import PlainSummary


def label(
    *,
    state: Annotated[str, argument("STATE", "A checkpoint.")],
    files: Files = None,
    only: Annotated[
        list[str] | None,
        option("--only", metavar="ID", help="Print just this pattern's lines. Repeatable."),
    ] = None,
    unmatched: Annotated[
        bool, flag("--unmatched", help="Print just the lines that no pattern fits.")
    ] = False,
    period: Period,
) -> None:
    """Print each line behind the id of its pattern.

    The lines are read as the checkpoint's own were, and printed unchanged after the id and a tab.
    A line that no pattern fits has - for its id. With --only or --unmatched, no id is printed.

    \b
    Examples:
      parasol label state.mp app.log | cut -f1 | sort | uniq -c
      tail -F app.log | parasol label known.mp --unmatched
    """
    paths, name, ids = files or [STDIN], display_name(state), only or []
    if state == STDIN and STDIN in paths:
        raise UsageError("standard input cannot be both the checkpoint and the lines; name a file")
    total_size(paths)  # Fails now for a missing file.
    summary = period.within(load(state), name)
    lines = LineReader(inputs_like(summary.settings, paths, name), warn)
    rules = _rules(summary, ids, unmatched, name)
    for text in labelled_lines(lines, rules, [*ids, NO_PATTERN] if unmatched else ids):
        # A terminal gets single lines, with their control characters made visible.
        write_lines(text.replace(b"\r\n", b"\n")[:-1].split(b"\n") if os.isatty(1) else [text[:-1]])
    if (skipped := lines.reader.skipped).records:
        warn(f"malformed records fit no pattern: {skipped.records:,}; the first is {skipped.first}")


def _rules(summary: PlainSummary, ids: list[str], unmatched: bool, name: str) -> list[Rule]:
    rules = catalogue(summary, ids).rules
    known = {id_ for _, id_ in rules}
    for id_ in ids:
        if id_ in (NO_PATTERN, "other"):
            raise UsageError(f"'{id_}' is no pattern; for the lines without one, pass --unmatched")
        if id_ not in known:
            raise UsageError(
                f"{name}: no pattern has the id '{id_}'; take an id from 'parasol patterns'"
            )
    if summary.settings.templates or not ids:
        return rules
    # Itemsets overlap, and one that is asked for gets all the lines that its bounds count.
    asked = [rule for rule in rules if rule[1] in ids]
    return asked + rules if unmatched else asked
