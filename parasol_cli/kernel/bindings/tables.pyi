from collections.abc import Sequence

def csv_lines(
    columns: list[Sequence[memoryview | bool | None]], row: int, rows: int, size: int
) -> tuple[bytes, int]:
    """The lines from `row` on, up to `rows` or until they make `size` bytes, and the next row.

    A column has five parts, whose arrays are as Arrow keeps them:
    - the bytes of its texts;
    - where each text starts, and the last one ends (64 bits each);
    - whether any text has a comma, a quote or a line end;
    - None, or for each value the number of its text, which is negative if it has none (32 bits);
    - None, or where each row's values start, if a row has a cell for each of several (64 bits).
    """
