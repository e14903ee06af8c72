"""Synthetic logs of ordinary hours, into which a test writes its own incidents."""

from pathlib import Path
from random import Random

from windowed import HOUR, START

from parasol_cli import explain, mine
from parasol_cli.quantities import as_utc

ORDINARY = {"INFO served the catalogue": 40, "INFO cache was refreshed": 12, "WARN slow query": 3}


def write_log(hours, changed=lambda hour, counts: counts, minutes=60, start=START):
    """`changed` gets each hour's count of each message. The last hour is `minutes` long."""
    random, lines = Random(0), []
    for hour in range(hours):
        counts = {text: round(mean * random.uniform(0.7, 1.3)) for text, mean in ORDINARY.items()}
        for text, count in changed(hour, counts).items():
            seconds = [HOUR * (number + 1) // count - 1 for number in range(count)]
            lines += [
                (start + hour * HOUR + second, text)
                for second in seconds
                if hour < hours - 1 or second < 60 * minutes
            ]
    Path("app.log").write_text("".join(f"{as_utc(at)} {text}\n" for at, text in sorted(lines)))
    return "app.log"


def checkpoint(*arguments, options=None, **keywords):
    options = {"templates": True} if options is None else options
    return mine(write_log(*arguments, **keywords), window="1h", **options)


def adding(text, by_hour):
    return lambda hour, counts: counts | {text: by_hour.get(hour, 0)}


def at(hour):
    return as_utc(START + round(hour * HOUR))


def news(summary, **options):
    return [(row.change, row.text) for row in explain(summary, unusual=True, **options)]


def fired(summary, **options):
    """The hours that a replay lists."""
    periods = {row.period for row in explain(summary, replay=True, **options)}
    return [hour for hour in range(1000) if at(hour) in periods]
