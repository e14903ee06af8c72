"""What a terminal shows during long work. Off a terminal, nothing."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from ..pipeline.single_pass import Status


@contextmanager
def progress(total_bytes: int | None) -> Iterator[Callable[[Status | str], None] | None]:
    """The callback takes how far the input has been read, or else words for what is being done."""
    if not os.isatty(2):
        yield None
        return
    from rich import progress as bars
    from rich.console import Console
    from rich.filesize import decimal
    from rich.table import Column

    text = bars.TextColumn(
        "{task.description}", markup=False, table_column=Column(no_wrap=True, overflow="ellipsis")
    )
    columns: list[bars.ProgressColumn] = [bars.SpinnerColumn(), text]
    if total_bytes:
        columns += [bars.BarColumn(bar_width=12), bars.TimeRemainingColumn()]
    else:
        columns.append(bars.TimeElapsedColumn())
    display = bars.Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    )
    task = display.add_task("reading", total=total_bytes)
    started = time.monotonic()

    def show(status: Status | str) -> None:
        if isinstance(status, str):
            return display.update(task, description=status)
        rate = status.transactions / max(time.monotonic() - started, 1e-3)
        parts = [decimal(status.bytes_read)] if status.bytes_read else []
        parts += [f"{status.transactions:,} lines", f"{rate:,.0f}/s"]
        parts += [f"{status.entries:,} entries"] if status.entries else []
        parts += [f"Δ/n {status.error_share:.2%}"]
        return display.update(task, completed=status.bytes_read, description=", ".join(parts))

    display.start()
    try:
        yield show
    finally:
        with suppress(OSError):  # The terminal may have hung up.
            display.stop()
