"""Tells files that are not text from logs with a few stray bytes."""

import re
import shlex

from ...errors import ParasolError
from ...files.chunks import STDIN, Chunks, display_name
from ...state.checkpoint import TRAILER_SIZE, has_trailer, resembles_start

_EXPORT = "export it as CSV or JSON Lines"
_UNPACK = "unpack it first"
# tar recognises a compressed archive only if it is given the file by name.
_PIPE_IN = "pipe in the output of"
_TEXT_ONLY = "parasol reads text"
_KINDS = [
    (rb"PK\x03\x04(?s:.*)(?:xl/|\[Content_Types\])", "an Excel (xlsx) or Office file", _EXPORT),
    (rb"PK\x03\x04.{26}mimetype", "an OpenDocument file", _EXPORT),
    (rb"PK\x03\x04", "a zip archive or xlsx workbook", f"{_UNPACK}, or {_EXPORT}"),
    (rb"\xd0\xcf\x11\xe0", "an Excel (xls) or Office file", _EXPORT),
    (rb"Obj\x01", "an Avro file", _EXPORT),
    (rb"SQLite format 3\0", "an SQLite database", _EXPORT),
    (rb"LPKSHHRH", "a systemd journal", f"{_PIPE_IN}: journalctl --file FILE"),
    (rb"(?s:.{257})ustar[ \0]{1,2}[\x000]", "a tar archive", f"{_PIPE_IN}: tar -xOf FILE"),
    (rb"\x04\x22\x4d\x18", "an lz4 archive", "pipe it through lz4cat"),
    (rb"7z\xbc\xaf", "a 7-Zip archive", _UNPACK),
    (rb"\x1f\x8b\x08|\x28\xb5\x2f\xfd|\xfd7zXZ", "an archive inside an archive", _UNPACK),
    (rb"%PDF-\d", "a PDF file", _TEXT_ONLY),
    (rb"\x89PNG|\xff\xd8\xff", "an image", _TEXT_ONLY),
    (rb"\x7fELF", "a program", _TEXT_ONLY),
]
# Not white space, nor the bell, backspace and escape of terminal output, nor the separators
# that Hive and FIX (1 to 3) and ASCII (28 to 31) put between fields.
_CONTROLS = bytes([*range(4, 7), *range(14, 27)])
_SAMPLE_SIZE = 8192


def binary_file_error(name: str, kind: str, fix: str = _TEXT_ONLY) -> ParasolError:
    return ParasolError(f"{name}: this is {kind}, not transactions; {fix}")


def refuse_known_binary(head: bytes, name: str) -> None:
    if resembles_start(head):
        raise binary_file_error(
            name, "a parasol checkpoint", "use --resume, --state or 'parasol merge' on it"
        )
    for pattern, kind, fix in _KINDS:
        if re.match(pattern, head):
            file = "FILE" if name == display_name(STDIN) else shlex.quote(name)
            raise binary_file_error(name, kind, fix.replace("FILE", file))


def refuse_noise(text: bytes, name: str) -> None:
    """Random bytes are 6% control characters; text that is 3% controls is not text."""
    sample = text[:_SAMPLE_SIZE]
    # A crash leaves one long run of NULs in a log; binary data has many short ones.
    runs_of_nuls = len(re.findall(b"\0+", sample))
    controls = len(sample) - len(sample.translate(None, _CONTROLS))
    odd = controls + runs_of_nuls / 2
    if odd > 10 and odd > 0.03 * len(sample):
        raise binary_file_error(name, "binary data", "convert it to text, or pass --encoding")


def refusing_checkpoint_end(chunks: Chunks, name: str) -> Chunks:
    """A checkpoint whose start is overwritten still gives itself away at its end."""
    tail = b""
    for chunk in chunks:
        tail = (tail + chunk[-TRAILER_SIZE:])[-TRAILER_SIZE:]
        yield chunk
    if has_trailer(tail):
        raise binary_file_error(name, "a damaged checkpoint", "restore it from a backup")
