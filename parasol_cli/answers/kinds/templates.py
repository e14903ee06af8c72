"""Summaries of log templates, whose items are a message's words with their places."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from ...state.template_items import token_of
from ..pattern import FoundPattern
from ..patterns import OTHER, Catalogue, Listing
from ..selection import Items
from ..templates import Templates, bounds_of_words, template_text
from ..templates.words import typed_field, ways_to_say
from .kind import Kind


class TemplatesKind(Kind):
    gives_each_line_one_pattern = True

    def listing(self, top: int, wanted: frozenset[bytes], unwanted: frozenset[bytes]) -> Listing:
        templates = Templates(self.summary, wanted, unwanted)
        everything = Listing(self.summary, templates.patterns, templates, wanted, unwanted)
        return self.shortened(everything, top)

    def shortened(self, listing: Listing, top: int) -> Listing:
        """With up to `top` of its patterns, and the row "other" for the rest."""
        assert isinstance(listing.catalogue, Templates)
        patterns = self.rows_of(listing.patterns, top)
        other = FoundPattern(
            OTHER, *listing.catalogue.other([one.id for one in patterns]), "other", ()
        )
        return replace(listing, patterns=patterns, other=other if self.summary.n else None)

    def rows_of(self, patterns: list[FoundPattern], top: int) -> list[FoundPattern]:
        """Which of the patterns are listed, and in which order."""
        return patterns[:top]

    def catalogue(self, ids: Collection[str] = ()) -> Catalogue:
        return Templates(self.summary)

    def text(self, items: Iterable[bytes]) -> str:
        return template_text(sorted(items))

    def spellings(self, typed: bytes) -> list[Items]:
        # `query` prints a word with its place, as in <3/12>root, and takes it back in that form.
        if item := typed if token_of(typed) else typed_field(self.summary, typed):
            return [(item,)] if self.summary.bounds([item])[0] else []
        return ways_to_say(self.summary, typed, self.summary.entries.names())

    def bounds_of(self, typed: Collection[bytes]) -> tuple[int, int]:
        if not typed or any(map(token_of, typed)):
            return self.summary.bounds(typed)
        return bounds_of_words(self.summary, typed)
