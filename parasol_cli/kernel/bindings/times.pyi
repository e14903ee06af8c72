from .block import Block

def stamp_stretches(block: Block, first_row: int, grain: int) -> list[list[int]]:
    """Adjacent rows whose stamps are of one kind and in one `grain` of seconds, or are missing.

    Each is its kind, its rows, how many of them have a stamp, and its earliest and latest seconds.
    """

def check_time_format(format: bytes) -> None:
    """Raises ValueError with the reason."""
