"""What the earlier windows of a checkpoint give no precedent for. docs/alerts.md has the rule.

`timeline` lines the windows up, and `counts` reads each subject's count in each of them. A subject
is a template (`messages`), an item or a pair of items; `subjects` knows which are errors, and which
are never news. `precedent` is the arithmetic of what is unusual, and `bars` raises its threshold
where surprises are the rule.

Four searches give `finding`s: `rises`, `pairs`, `absences` and `silence`.
`incidents` folds the findings that are about the same lines together, `wording` makes an `alert` of
each, and `judge` runs all of this for one period, or for every window in turn.
"""

from .alert import Alert
from .bars import Sensitivity
from .judge import FEWEST_WINDOWS, Judge

__all__ = ["FEWEST_WINDOWS", "Alert", "Judge", "Sensitivity"]
