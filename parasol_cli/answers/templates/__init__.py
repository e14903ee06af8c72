"""Log templates, from a summary that was mined with --templates.

A shape is a message as the kernel masked it; `shapes` finds them among the entries. `pieces` reads
a shape as words, values and punctuation. `slots` guesses which words may be variables, `lines` lays
a shape out around them, `grouping` puts the shapes together that differ only there, and `evidence`
says when a slot is a variable. `text` writes a group down, `choosing` turns the groups into rules,
and `counting` bounds the lines of each rule. `words` resolves what a user types. `catalogue` joins
all of this.

Only `counting`, `rule_list` and the whole shapes have to be right for the bounds to hold. The
choice of templates is a heuristic.
"""

from .catalogue import Templates, bounds_of_words
from .text import template_text
from .words import items_meant

__all__ = ["Templates", "bounds_of_words", "items_meant", "template_text"]
