"""Log templates, from a summary that was mined with --templates."""

from .catalogue import Templates
from .text import template_text
from .words import items_meant

__all__ = ["Templates", "items_meant", "template_text"]
