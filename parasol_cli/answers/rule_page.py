"""What the table of `rules` shows: a page of the notable rules, and notes on all the others."""

from typing import NamedTuple

from ..state.plain_summary import PlainSummary
from .notable_rules import NotableRules, notable_rules
from .rules import Rule, RuleFinder
from .selection import Selection

_PAGE_ROWS = 20


class RulePage(NamedTuple):
    rules: list[Rule]
    # Says so if there were too many itemsets to try them all.
    gap: str | None
    notes: list[str]


def rule_page(finder: RuleFinder, summary: PlainSummary, selection: Selection) -> RulePage:
    tried, reach = finder.rules_in_reach()
    found = notable_rules(tried, summary)
    rows = selection.top or _PAGE_ROWS
    if found.rules:
        rules = found.rules[:rows]
        notes = [_on_shown(len(rules), len(found.rules)), *_on_left_out(found)]
    elif total := found.insignificant + found.redundant:
        # A small input proves nothing, and its rules are still wanted.
        rules = finder.find()[0][:rows]
        beyond = "chance or a simpler rule" if found.redundant else "chance"
        notes = [
            f"No rule is shown to do better than {beyond}. "
            f"These are {len(rules):,} of {total:,}, highest lift first."
        ]
    else:
        return RulePage([], reach.gap, [])
    # A threshold that is too low has a warning of its own.
    if summary.delta and selection.sigma is None and selection.min_count is None:
        fix = "lower --eps" if summary.delta <= summary.eps * summary.n else "raise -k"
        notes.append(f"Rules with a support of up to {summary.delta:,} may be missing; {fix}.")
    return RulePage(rules, reach.gap, notes)


def _on_shown(shown: int, notable: int) -> str:
    which = "significant rules that no simpler rule explains"
    if shown == notable:
        return f"These are the {which}."
    return f"These are {shown:,} of the {notable:,} {which}; --top N shows more."


def _on_left_out(found: NotableRules) -> list[str]:
    kinds = {
        "little or no better than chance": found.insignificant,
        "explained or restated by another": found.redundant,
    }
    counts = [f"{count:,} {kind}" for kind, count in kinds.items() if count]
    return [f"Left out: {', and '.join(counts)}. --format tsv lists by lift."] if counts else []
