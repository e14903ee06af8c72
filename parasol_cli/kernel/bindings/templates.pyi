def template_items(message: bytes) -> tuple[bytes, ...]:
    """The items that --templates makes of one message, in reading order."""
