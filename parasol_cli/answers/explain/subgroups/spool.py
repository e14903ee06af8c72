"""Keeps the transactions of both sides for later passes, so that any input is read only once."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, pairwise

import zstandard

from ....errors import ParasolError
from ....kernel._native import Block, Census, CensusField, packed_chunk
from ....kernel.jobs import Helper
from ....mining.batches import Rename
from ....mining.block_cutter import check_total
from ....state.plain_summary import Itemset, PlainSummary, entries_of
from ....state.settings import InputSettings
from ....text import as_text

# The size of each side's sample.
SAMPLE_ROWS = 100_000
_LARGEST_SCALE = 10_000
# In bytes. Beyond the first, the transactions go to a temporary file that has no name.
_SPOOL_MEMORY = 32 << 20
_CENSUS_MEMORY = 48 << 20
_COMPRESSION_LEVEL = -3
_WORDS_IN_SUMMARY = 2000


class Spool:
    """`k` is the user's -k. Above SAMPLE_ROWS it raises every limit of the search in proportion."""

    def __init__(self, k: float | None = None) -> None:
        self.scale = min(max(1, (k or 0) / SAMPLE_ROWS), _LARGEST_SCALE)
        self._census = Census(int(_CENSUS_MEMORY * self.scale))
        # The fields of which --ignore has dropped a value. A record without one may have had it.
        self.thinned_fields: set[str] = set()
        self._file = tempfile.SpooledTemporaryFile(_SPOOL_MEMORY)  # noqa: SIM115
        self._sizes: list[int] = []
        self._compressor = zstandard.ZstdCompressor(_COMPRESSION_LEVEL)
        # Waits for the latest chunk, which is counted and stored while the next is read.
        self._wait: Callable[[], None] = lambda: None

    @property
    def census(self) -> Census:
        self._wait()
        return self._census

    def add(self, block: Block, rename: Rename | None, is_new: bool | None) -> None:
        """With `is_new` None, the marks of the block's transactions are their sides."""
        if not len(block):
            return
        if rename:
            names = block.names()
            new_names = rename(names)
            pairs = zip(names, new_names, strict=True)
            thinned = {name.partition(b"=")[0] for name, new_name in pairs if not new_name}
            self.thinned_fields.update(as_text(name).casefold() for name in thinned)
            block = block.renamed(new_names)
        chunk = packed_chunk(block, is_new)
        self._wait()
        self._wait = self._helper.start(self._store, chunk)

    def _store(self, chunk: bytes) -> None:
        self._census.add(chunk)
        check_total(sum(self._census.n))
        try:
            self._sizes.append(self._file.write(self._compressor.compress(chunk)))
            self._file.flush()
        except OSError as error:
            raise ParasolError(
                f"{tempfile.tempdir or 'the temporary folder'}: {error.strerror}; explain keeps a "
                "compressed copy of its input there, so set TMPDIR to a folder with more room"
            ) from error

    def chunks(self) -> Iterator[tuple[bytes, float]]:
        """Each with the share of the spool that has been read."""
        self._wait()
        self._file.seek(0)
        stored = map(self._file.read, self._sizes)
        started = (self._helper.start(zstandard.decompress, one) for one in stored)
        # Pairing each with the next has that one decompressed while this one is in use.
        for number, (chunk, _) in enumerate(pairwise(chain(started, [None])), 1):
            assert chunk
            yield chunk(), number / len(self._sizes)

    @cached_property
    def _helper(self) -> Helper:
        return Helper()

    def fields(self) -> Sequence[CensusField]:
        return [self.census[number] for number in range(len(self.census))]

    def stand_in(self, is_new: bool, settings: InputSettings) -> PlainSummary:
        """For a side that was not mined: a summary that knows only its size and commonest words."""
        n = self.census.n[is_new]
        words = self.census[0].commonest(self.census.n, _WORDS_IN_SUMMARY)
        counts = {word: new if is_new else old for word, old, new in words}
        itemsets = (Itemset(count, n, (word,)) for word, count in counts.items() if count)
        return PlainSummary(n=n, delta=n, entries=entries_of(itemsets), settings=settings)

    def close(self) -> None:
        with suppress(OSError):  # A full disk has been reported already.
            self._file.close()
