"""Users' bytes as text that a terminal shows and does not obey."""

_NAMED = {"\t": "\\t", "\n": "\\n", "\r": "\\r"}


def as_text(item: bytes) -> str:
    """Losslessly: a byte that is not UTF-8 becomes one of U+DC80 to U+DCFF."""
    return item.decode("utf-8", "surrogateescape")


def item_bytes(item: str | bytes) -> bytes:
    """The reverse of `as_text`."""
    return item.encode("utf-8", "surrogateescape") if isinstance(item, str) else item


def visible(text: str) -> str:
    return text if text.isprintable() else "".join(map(_visible_character, text))


def _visible_character(character: str) -> str:
    if character.isprintable():
        return character
    code = ord(character)
    if code < 0x80 or 0xDC80 <= code <= 0xDCFF:
        return _NAMED.get(character, f"\\x{code & 0xFF:02x}")
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"
