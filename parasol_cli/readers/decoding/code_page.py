"""Text that is not UTF-8 and names no encoding was most likely saved by Windows."""

import codecs

from ...kernel._native import is_utf8
from ...mining.batches import Batch
from ...text import item_bytes
from ..problems import FileProblems
from .lines import Parser

_HANDLER = "parasol-windows-1252"


def with_fallback(text: bytes) -> bytes:
    """The text in UTF-8, with any other byte read as Windows-1252."""
    return item_bytes(text.decode("utf-8", _HANDLER))


def falling_back(parser: Parser, problems: FileProblems) -> Parser:
    def parse(text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        try:
            if not (text.isascii() or is_utf8(text)):  # Decoding finds the place, but is slower.
                text.decode()
        except UnicodeDecodeError as error:
            place = problems.place(first_line + text.count(b"\n", 0, error.start))
            problems.warn_once(
                "encoding",
                f"{place}: not UTF-8, so until you name its code page it is read as Windows-1252; "
                "pass --encoding cp1252",
            )
            text = with_fallback(text)
        return parser(text, first_line, is_last)

    return parse


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "surrogateescape"), error.end


codecs.register_error(_HANDLER, _as_windows_1252)
