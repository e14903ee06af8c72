"""Log templates, from a summary that was mined with --templates or --events.

One line shows the words that these files use:

    the line   09:14:02 login for root from 10.0.0.7 refused
    its shape  <*> login for root from <*> refused
    a slot                   root
    anchors        login for      from     refused
    outline    _   login for _    from _   refused

The kernel masks what is surely a value, which leaves a *shape*. Its *pieces* are its tokens, except
that a quotation is one piece. A word that may be a variable is a *slot*, and the other words are
*anchors*. A *gap* is whatever lies before, between or behind the anchors, and the *outline* is the
anchors with a blank for each gap. If the shapes with this outline have enough different words in
the slot, they become `<*> login for <*> from <*> refused`. If not, `root` becomes an anchor.

`shapes` finds the shapes among the entries, and `reading` cuts them into `pieces`. `slots` guesses
the slots, `lines` makes the outlines, and `grouping` splits the groups for as long as `doubts`
finds a slot without enough `evidence`. For events, `statements` says what must stay apart and what
belongs together. `text` writes a group down, and `choosing` turns it into *rules*: itemsets, of
which a line gets the first that it holds, provided that the template has `own_words`. `counting`
bounds the lines of each rule, `words` resolves what a user types, and `catalogue` joins all this.

Only `counting`, `rule_list` and the whole shapes have to be right for the bounds to hold. The
choice of templates is a heuristic.
"""

from .catalogue import Templates, bounds_of_words
from .text import template_text

__all__ = ["Templates", "bounds_of_words", "template_text"]
