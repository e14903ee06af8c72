"""What the formats that declare their own layout have in common."""

import codecs
from collections.abc import Iterator, Sequence

from ...decoding.code_page import with_fallback
from ..opening import Opening


def earlier_text(opening: Opening) -> Iterator[bytes]:
    """Whole lines in UTF-8, up to where this run starts."""
    form, rest = opening.form, b""
    for chunk in opening.source.before_start():
        raw, rest = form.split_off_rest([rest, chunk])
        text = without_marks(form.sample(raw))
        yield text if form.encoding or text.isascii() else with_fallback(text)


def without_marks(text: bytes) -> bytes:
    """`cat` leaves later files' byte-order marks inside the stream."""
    return text if text.isascii() else text.replace(b"\n" + codecs.BOM_UTF8, b"\n")


def stretches(text: bytes, sign: bytes) -> Iterator[bytes]:
    """Each line that starts with the sign, and each run of lines between them."""
    start = 0
    while start < len(text):
        boundary = b"\n" if text.startswith(sign, start) else b"\n" + sign
        stop = text.find(boundary, start) + 1 or len(text)
        yield text[start:stop]
        start = stop


def warn_of_missing_columns(names: Sequence[str], opening: Opening) -> None:
    """It is no error, since a later declaration may have them."""
    known = {name.casefold() for name in names}
    missing = [name for name in opening.settings.wanted_fields if name.casefold() not in known]
    if missing and opening.is_first_run:
        opening.problems.warn_once(
            "missing column",
            f"{opening.source.name}: the header has no column '{missing[0]}'; "
            f"choose from {', '.join(names[:40])}",
        )
