"""Delimited rows under a header: `table`, `onehot`, and `basket` with --split."""

from collections.abc import Iterator
from operator import ne

from ....kernel._native import is_well_formed
from ....mining.batches import Batch, delimited_batch
from ....text import as_text, item_bytes
from ...advice.advice import Advice, numbered_names
from ...advice.wrong_format import advice_on_missing_column
from ...guessing.bracketed_times import is_meant_for_second_half, name_of_second_half
from ...guessing.header import Header, column_of, find_header, is_like_data
from ...guessing.matrix import Matrix
from ...guessing.sample import Sample
from ..columns import Columns, NumberedRow, Reading, spelt_as_first_seen
from ..lists import settle_lists
from ..opening import Opened, Opening
from .rows import RowCutter


def open_table(opening: Opening, sample: Sample) -> Opened:
    header, guesses = _header(opening, sample)
    _check_wanted_columns(opening, header)
    below = [
        r.cells for r in sample.rows if r.last_line > header.last_line and r.cells != header.cells
    ]
    places = {name.casefold(): place for place, name in enumerate(header.names)}
    split = map(str.casefold, opening.settings.split)
    lists = settle_lists(opening, {name: column_of(below, places[name]) for name in split})
    opening, settings = lists.opening, lists.opening.settings
    guesses += lists.guesses
    readings: dict[int, Reading] | None = None
    if settings.format == "onehot":
        readings, found = _matrix_readings(opening, Matrix(header, below), header)
        guesses += found
    elif settings.format == "basket":
        readings = {
            place: "value" if name.casefold() in lists.separators else "nothing"
            for place, name in enumerate(header.names)
        }
    if not opening.groups:
        settings = spelt_as_first_seen(header.names, settings)
    columns = Columns(header.names, opening, readings=readings, separators=lists.separators)
    return Opened(TableParser(opening, sample, header, columns), settings, tuple(guesses))


class TableParser:
    def __init__(self, opening: Opening, sample: Sample, header: Header, columns: Columns) -> None:
        self._cutter = RowCutter(sample, opening.problems, header.last_line)
        self._problems, self._recipe = opening.problems, opening.recipe
        # A frame never repeats its header, though the row 0,1 may equal it. So its rows are
        # compared with names that no trimmed cell can equal.
        is_never_repeated = opening.source.is_from_table
        self._header_cells = [" "] * len(header.cells) if is_never_repeated else header.cells
        self._header_bytes = list(map(item_bytes, self._header_cells))
        self._columns = columns

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        cutter, columns = self._cutter, self._columns
        body, first_line = cutter.body(text, first_line)
        delimiter, table = ord(cutter.delimiter), None
        if cutter.kernel_can_split and not columns.are_plain:
            table = columns.new_table()
            used = table.read_delimited(body, first_line, delimiter, self._header_cells)
            first_line += body.count(b"\n", 0, used) if used < len(body) else 0
            body = body[used:]
        elif cutter.kernel_can_split and is_well_formed(body, delimiter, self._header_bytes):
            return delimited_batch(body, cutter.delimiter, columns.prefixes, self._recipe), 0
        rows, unfinished = cutter.rows(body, first_line, is_last)
        return columns.batch(self._data_rows(rows), table), unfinished

    def _data_rows(self, rows: list[NumberedRow]) -> Iterator[NumberedRow]:
        header = self._header_cells
        width = len(header)
        for row in rows:
            cells = row.cells
            if len(cells) > width and any(map(str.strip, cells[width:])):
                self._problems.malformed(row.line, f"{len(cells)} cells under a header of {width}")
            # Files joined with `cat` repeat the header.
            elif len(cells) < width or any(map(ne, map(str.strip, cells), header)):
                yield row


def _header(opening: Opening, sample: Sample) -> tuple[Header, list[str]]:
    settings, rows = opening.settings, sample.rows
    if opening.source.is_from_table:
        return Header(list(settings.header), list(settings.header), last_line=1), []
    given = sorted(map(str.casefold, settings.header))
    if given and given != sorted(map(str.casefold, rows[0].filled)):
        return _given_header(opening, sample), []
    found = find_header(rows, settings.header or settings.wanted_fields)
    header = Header.of(rows[found.value])
    known = {name.casefold() for name in settings.spellings}
    shares_no_column = known and known.isdisjoint(map(str.casefold, header.names))
    if shares_no_column and is_like_data(rows, found.value):
        raise opening.problems.error(
            header.last_line,
            "this looks like data, and names none of the columns of earlier input "
            f"({', '.join(settings.spellings[:10])}); put the header above it",
        )
    return header, [f"line {header.last_line} is the header, because {found.reason}"]


def _given_header(opening: Opening, sample: Sample) -> Header:
    names = opening.settings.header
    extents = [row.extent for row in sample.rows]
    if sum(extent > len(names) for extent in extents) > len(extents) / 2:
        widest = max(extents)
        more = numbered_names(widest)[len(names) :]
        # The last --header wins, so the advice can be added to the command as it stands.
        advice = Advice.of(f"rows of {widest} cells", "--header", ",".join([*names, *more]))
        raise advice.as_refusal(opening.source.name, f"--header names {len(names)}")
    half = name_of_second_half(sample.rows[0].cells, names) if sample.delimiter == " " else None
    if half and opening.is_first_run and not is_meant_for_second_half(half):
        opening.problems.warn_once(
            "split time",
            f"{opening.source.name}: --header has a name for each half of the time in brackets, "
            f"so '{half}' gets its second half; to keep the time whole, give one name fewer",
        )
    return Header.named(names)


def _check_wanted_columns(opening: Opening, header: Header) -> None:
    known = {name.casefold() for name in header.names}
    for name in opening.settings.wanted_fields:
        if name.casefold() not in known:
            problem = f"the header has no column '{name}'"
            if advice := advice_on_missing_column(as_text(opening.sample), opening.settings):
                raise advice.as_refusal(opening.source.name, f"is read as a table, and {problem}")
            choices = ", ".join(header.names[:40])
            raise opening.problems.error(header.last_line or 1, f"{problem}; choose from {choices}")


def _matrix_readings(
    opening: Opening, matrix: Matrix, header: Header
) -> tuple[dict[int, Reading], list[str]]:
    if not matrix.flags:
        advice = Advice.of("a table", "--input-format", "table")
        raise advice.as_refusal(opening.source.name, "onehot needs columns of 0 and 1 or the like")
    readings: dict[int, Reading] = dict.fromkeys(matrix.flags, "flag")
    readings.update(dict.fromkeys(matrix.ids, "nothing"))
    names = header.names
    guesses = [f"'{names[at]}' gives no items, because {why}" for at, why in matrix.ids.items()]
    guesses += [
        f"'{names[at]}' gives name=value items, because it holds text" for at in matrix.texts
    ]
    return readings, guesses
