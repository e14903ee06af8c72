"""Finds where a log can be cut, so that workers read its parts as one pass would read it all."""

from ...files.chunks import CHUNK_SIZE
from ...kernel._native import first_sure_start
from ...state.settings import InputSettings
from ...text import item_bytes
from ..sources.file_content import FileContent


def next_event(file: FileContent, offset: int, settings: InputSettings) -> int:
    """The start of an event at or after this line's start, or else the file's size."""
    message_name = item_bytes(settings.message or "")
    while (text := file.read(offset, CHUNK_SIZE)) and (size := text.rfind(b"\n") + 1):
        if (start := first_sure_start(text[:size], message_name)) is not None:
            return offset + start
        offset += size
    return file.size
