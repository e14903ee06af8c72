"""One object for each kind of summary, so that no answer has to ask what its items are.

`kind` says what such an object can do, and `itemsets`, `templates` and `events` are the kinds.
"""

from ...state.plain_summary import PlainSummary
from .kind import Kind

__all__ = ["Kind", "kind_of"]


def kind_of(summary: PlainSummary) -> Kind:
    if summary.settings.events:
        from .events import EventsKind

        return EventsKind(summary)
    if summary.settings.templates:
        from .templates import TemplatesKind

        return TemplatesKind(summary)
    from .itemsets import ItemsetsKind

    return ItemsetsKind(summary)
