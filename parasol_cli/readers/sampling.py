"""How much of a file's start to wait for, and what it says about the file's encoding."""

from collections.abc import Collection

from ..state.settings import InputSettings
from .decoding import binary
from .decoding.encoding import TextForm, recognise, unless_utf8
from .pace import Pace
from .sources.sources import SAMPLE_SIZE, Source

_LONGEST_HEADER = 4 << 20


def has_sample(settings: InputSettings, pace: Pace, head: bytes, is_idle: bool) -> bool:
    is_delimited = settings.is_delimited
    if len(head) >= SAMPLE_SIZE:
        # A header can be long, and has to be seen whole.
        needs_line = is_delimited and len(head) < _LONGEST_HEADER
        return not needs_line or b"\n" in head or b"\r" in head
    # Guesses about delimited text must not depend on timing, unless a save cannot wait.
    return b"\n" in head and (pace.is_save_due() or (is_idle and not is_delimited))


def form_and_sample(
    source: Source, head: bytes, settings: InputSettings, given: Collection[str], pace: Pace
) -> tuple[TextForm, bytes]:
    """The sample is the first lines in UTF-8. Refuses a file that is no text."""
    binary.refuse_known_binary(head[:SAMPLE_SIZE], source.name)
    encoding = settings.encoding
    if encoding and "encoding" not in given:
        encoding = unless_utf8(encoding, head[:SAMPLE_SIZE])
    form = recognise(head[:SAMPLE_SIZE], encoding, settings.is_delimited)
    if source.may_grow or len(head) >= SAMPLE_SIZE or pace.is_stopping():
        head = _whole_lines(head, form, source.may_grow)
    sample = form.sample(head)
    binary.refuse_noise(sample, source.name)
    return form, sample


def _whole_lines(head: bytes, form: TextForm, may_grow: bool) -> bytes:
    """The lines within the size of a sample, or else the first line."""
    if form.past_last_line(head):
        return head[: form.past_last_line(head, 0, SAMPLE_SIZE) or form.past_first_line(head)]
    return b"" if may_grow else head[:SAMPLE_SIZE]
