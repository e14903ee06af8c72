"""Makes a batch of lines that the kernel has parsed, with Python for those that it declined."""

from collections.abc import Callable

from ....kernel._native import Block, ParsedLines, Recipe
from ....mining.batches import Batch, Load, most_with, rows_batch
from ....text import as_text

# Given a line and its number, returns its items, or None after reporting what is wrong with it.
ReadLine = Callable[[str, int], list[str] | None]

# JSON can flatten to far more than its line. Such items are made again when a block is ready for
# them, so that a batch stays in proportion to its text.
_MOST_GROWTH = 16
_ALWAYS_HELD = 1 << 20


def kernel_batch(
    parsed: ParsedLines, first_line: int, read_line: ReadLine, recipe: Recipe | None
) -> Batch:
    put_off: dict[int, tuple[str, int]] = {}
    room = _ALWAYS_HELD
    for row, lines_before, raw in parsed.declined():
        line, number = as_text(raw), first_line + lines_before
        items = read_line(line, number)
        room += _MOST_GROWTH * len(line)
        if items is None:
            parsed.drop(row)
        elif (size := sum(map(len, items))) <= room:
            room -= size
            parsed.give_items(row, items)
        else:
            put_off[row] = line, number

    def fill(block: Block, start: int) -> int:
        while (start := parsed.add_to(block, start, recipe)) in put_off and not block.full:
            line, number = put_off[start]
            rows_batch([read_line(line, number) or []], recipe, [line]).fill(block, 0)
            start += 1
        return start

    load = Load(*parsed.load)
    return Batch(len(parsed), fill, None if put_off else most_with(recipe, load, load.name_bytes))
