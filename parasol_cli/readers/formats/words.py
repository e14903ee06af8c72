"""The `words` format: a line is a transaction, and white space separates its items."""

from ...mining.batches import Batch, words_batch
from .opening import Opened, Opening


def open_words(opening: Opening) -> Opened:
    def parse(text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        return words_batch(text, opening.settings.positional, opening.recipe), 0

    return Opened(parse, opening.settings)
