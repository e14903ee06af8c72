"""The time that each line of a text is given, as `peek --window` shows it."""

import os
from pathlib import Path

from windowed import seconds

from parasol_cli.api.options.spans import parse_span
from parasol_cli.api.options.windowing import Windowing
from parasol_cli.api.peeking import Peek
from parasol_cli.quantities import as_utc
from parasol_cli.text import as_text


def timed(text, name="app.log", given=None, written=None, warnings=None, **about_time):
    """Pairs of a time and the line's items. Warnings are a failure unless a list takes them."""
    Path(name).write_text(text, encoding="utf-8")
    if written:
        os.utime(name, (seconds(written),) * 2)
    found = []
    windowing = Windowing(window=parse_span("1h"), **about_time)
    peek = Peek([name], dict(given or {}), windowing, False, found.append)
    rows = [one for some in peek.transactions(None) for one in some]
    if warnings is None:
        assert [one for one in found if "looks like" not in one] == []
    else:
        warnings += found
    return [(as_utc(one.time)[:-1], set(map(as_text, one.items))) for one in rows]


def times(text, *arguments, **options):
    return [time for time, _ in timed(text, *arguments, **options)]
