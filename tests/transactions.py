"""Reads a file in this process without mining it, to see each transaction."""

from pathlib import Path

from parasol_cli.mining.routing import marked_block
from parasol_cli.readers.inputs import Inputs
from parasol_cli.readers.reader import Reader


def blocks_of(name, data=None, marks_sides=False, **given):
    if data is not None:
        Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
    reader = Reader(Inputs([name], given, marks_sides=marks_sides), lambda _: None)
    for block in map(marked_block, reader.batches()):
        yield block.renamed(reader.rename(block.names())) if reader.rename else block


def transactions_of(name, data=None, **options):
    blocks = blocks_of(name, data, **options)
    return [set(map(bytes.decode, row)) for block in blocks for row in block.transactions()]


def marks_of(name, data=None, marks_sides=True, **given):
    blocks = blocks_of(name, data, marks_sides, **given)
    return [mark for block in blocks for mark in block.marks()]
