"""Which messages of one summary another has too, perhaps under a narrower or wider template.

With few lines, one side has `login for ann` and the other `login for bob` or `login for <*>`. So
the templates are chosen once more for both sides together, where these fall into one.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ...kernel._native import RuleIndex
from ...state.plain_summary import PlainSummary
from ...state.summary_data import merged
from .choosing import TemplateRule, choose_rules, first_rules
from .rule_list import Items
from .shapes import Shapes


class Familiarity(NamedTuple):
    # The templates of which the other side has some message.
    known_ids: set[str]
    # For each template without a word of its own, the messages that the other side lacks.
    strangers: dict[str, list[Items]]


def familiarity(
    own: PlainSummary, other: PlainSummary, rules: Iterable[tuple[Items, str]]
) -> Familiarity:
    """`rules` are those of the templates of `own`, with their ids."""
    both = merged(own, other, math.inf, Fraction(0))
    joint_rules = choose_rules(
        Shapes(replace(own, n=both.n, delta=both.delta, entries=both.entries))
    )
    own_shapes, other_shapes = Shapes(own), Shapes(other)
    known = {
        _message(rule)
        for table in (other_shapes.whole(), other_shapes.partial)
        for rule in first_rules(joint_rules, table)
        if rule
    }
    longest_first = sorted(rules, key=lambda rule: -len(rule[0]))
    index = RuleIndex([items for items, _ in longest_first])
    found = Familiarity(set(), defaultdict(list))
    for table in (own_shapes.whole(), own_shapes.partial):
        for place, rule in zip(
            index.first_rules(table), first_rules(joint_rules, table), strict=True
        ):
            if rule is None or place == len(longest_first):
                continue
            _, id_ = longest_first[place]
            if _message(rule) in known:
                found.known_ids.add(id_)
            elif not rule.has_own_word:
                found.strangers[id_].append(rule.items)
    return found


def _message(rule: TemplateRule) -> str | Items:
    """Sharing a template without a word of its own does not make two lines the same message."""
    return rule.id if rule.has_own_word else rule.items
