"""How a file spells text: its encoding and its line ends."""

import codecs
from dataclasses import dataclass
from functools import cached_property

from ...kernel._native import with_lf_ends

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}


@dataclass(frozen=True)
class TextForm:
    """How a file's characters and line ends are written."""

    # None: UTF-8, or bytes of unknown meaning.
    encoding: str | None
    ends_lines_with_cr: bool = False

    @cached_property
    def line_end(self) -> bytes:
        end = "\r" if self.ends_lines_with_cr else "\n"
        return end.encode(self.encoding or "ascii")

    def to_utf8(self, raw: bytes, keeps_strays: bool = False) -> bytes:
        """Whole lines in UTF-8, ending in LF or CRLF. Raises UnicodeError."""
        if self.encoding not in (None, "utf-8"):
            errors = "surrogateescape" if keeps_strays and len(self.line_end) == 1 else "strict"
            raw = raw.decode(self.encoding or "", errors).encode("utf-8", errors)
        return with_lf_ends(raw) if self.ends_lines_with_cr else raw

    def past_last_line(self, raw: bytes, start: int = 0, stop: int | None = None) -> int:
        """The offset just past the last line end in raw[start:stop], or 0."""
        width = len(self.line_end)
        at = raw.rfind(self.line_end, start, stop)
        # In UTF-16 the same bytes can straddle two characters.
        while at > 0 and at % width:
            at = raw.rfind(self.line_end, start, at + width - 1)
        return at + width if at >= 0 else 0

    def split_off_rest(self, parts: list[bytes]) -> tuple[bytes, bytes]:
        """Join the parts into whole lines and what follows them."""
        if parts and len(self.line_end) == 1 and (end := self.past_last_line(parts[-1])):
            if end == len(parts[-1]):  # A single part is then not copied at all.
                return b"".join(filter(None, parts)), b""
            # One copy instead of two.
            return b"".join([*parts[:-1], memoryview(parts[-1])[:end]]), parts[-1][end:]
        raw = b"".join(parts)
        end = self.past_last_line(raw)
        return raw[:end], raw[end:]

    def past_lines(self, raw: bytes, start: int, count: int) -> int:
        """The offset just past `count` line ends from `start`, or the end of `raw`."""
        width = len(self.line_end)
        if raw.count(self.line_end, start) <= count:
            return len(raw)
        while count:
            at = raw.find(self.line_end, start)
            if at < 0:
                return len(raw)
            if at % width:  # These bytes straddle two characters.
                start = at + 1
            else:
                start, count = at + width, count - 1
        return start

    def past_first_line(self, raw: bytes) -> int:
        """The offset just past the first line end, or the end of `raw`."""
        end = self.past_last_line(raw)
        return self.past_lines(raw[:end], 0, 1) if end else len(raw)

    def ends_line(self, raw: bytes) -> bool:
        """Whether a line starts after these bytes."""
        ends = tuple(end.encode(self.encoding or "ascii") for end in "\n\r")
        return not raw or raw.endswith(ends)

    def size_of_last_lines(self, raw: bytes, count: int) -> int:
        """In bytes, where each of LF, CR and CRLF ends a line."""
        if len(self.line_end) == 1 or not self.encoding:
            return sum(map(len, raw.splitlines(keepends=True)[-count:]))
        lines = raw.decode(self.encoding).encode().splitlines(keepends=True)
        return len(b"".join(lines[-count:]).decode().encode(self.encoding))

    def sample(self, head: bytes) -> bytes:
        """The start of a file in UTF-8, though it may end in mid-character."""
        if self.encoding not in (None, "utf-8"):
            head = head.decode(self.encoding or "", "ignore").encode("utf-8", "surrogatepass")
        head = head.removeprefix(codecs.BOM_UTF8)
        return with_lf_ends(head) if self.ends_lines_with_cr else head


def recognise(head: bytes, encoding: str | None, has_quoted_lines: bool) -> TextForm:
    """A byte-order mark is believed over `encoding`, which may be inherited from other files."""
    marked = next((name for mark, name in _MARKS.items() if head.startswith(mark)), None)
    if encoding in ("utf-16", "utf-32"):
        encoding += "-be" if head.startswith(b"\0") else "-le"
    form = TextForm(marked or encoding or _unmarked_utf16(head))
    sample = form.sample(head)
    lone_returns = sample.count(b"\r") - sample.count(b"\r\n")
    newlines = sample.count(b"\n")
    # A progress bar in a log has many CRs between its LFs; a Mac's CSV has LFs inside cells.
    is_cr = lone_returns > newlines and (has_quoted_lines or b"\n" not in sample.rstrip(b"\n"))
    return TextForm(form.encoding, is_cr)


def unless_utf8(encoding: str, head: bytes) -> str:
    """An encoding that came with other files gives way to text that is plainly UTF-8."""
    try:
        text = codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        return encoding
    if encoding.startswith(("utf-16", "utf-32")):
        # These spell every space and line end with a zero byte.
        return encoding if "\0" in text else "utf-8"
    # Accented letters in a code page are hardly ever valid UTF-8.
    return encoding if text.isascii() else "utf-8"


def _unmarked_utf16(head: bytes) -> str | None:
    """In UTF-16, the high byte of most characters in a log is zero, and the low byte is not."""
    even, odd = head[0:4096:2], head[1:4096:2]
    for name, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if len(high) > 1 and high.count(0) > 0.6 * len(high) and low.count(0) < 0.02 * len(low):
            return name
    return None
