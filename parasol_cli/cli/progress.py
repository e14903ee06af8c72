"""What a terminal shows while mining. Off a terminal, nothing."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from ..pipeline.single_pass import Status


@contextmanager
def progress(total_bytes: int | None) -> Iterator[Callable[[Status], None] | None]:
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
    display = bars.Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    )
    task = display.add_task("reading", total=total_bytes)
    started = time.monotonic()

    def show(status: Status) -> None:
        rate = status.transactions / max(time.monotonic() - started, 1e-3)
        size = f"{decimal(status.bytes_read)}, " if status.bytes_read else ""
        entries = f"{status.entries:,} entries, " if status.entries else ""
        description = (
            f"{size}{status.transactions:,} lines, {rate:,.0f}/s, "
            f"{entries}Δ/n {status.error_share:.2%}"
        )
        display.update(task, completed=status.bytes_read, description=description)

    display.start()
    try:
        yield show
    finally:
        with suppress(OSError):  # The terminal may have hung up.
            display.stop()
