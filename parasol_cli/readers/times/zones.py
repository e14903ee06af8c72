"""Times on a local clock, which shows some hours twice and skips others."""

import io
import os
import re
import struct
from datetime import datetime, timedelta, timezone, tzinfo
from functools import lru_cache
from pathlib import Path

from ...errors import UsageError
from ...state.settings import InputSettings

EPOCH = datetime(1970, 1, 1)
# A line that is this much older than the one before is late. Further back, the clock was set back.
_LATENESS_SECONDS = 600
_DAY = 86_400
# For the abbreviations whose other meanings are far less common, in seconds east of UTC.
LIKELIEST_OFFSETS = {"PST": -8 * 3600, "CDT": -5 * 3600, "BST": 3600}


def parse_zone(name: str | None) -> tzinfo | None:
    """None is this machine's zone."""
    if name is None:
        return None
    if name.upper() in ("UTC", "Z"):
        return timezone.utc
    if offset := re.fullmatch(r"([-+])([01]?\d)(?::?([0-5]\d))?", name):
        size = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(size if offset[1] == "+" else -size)
    from zoneinfo import ZoneInfo

    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError) as error:
        raise UsageError(
            f"'{name}' is no time zone that this machine knows; "
            "write one as Europe/Oslo, UTC or +02:00"
        ) from error


def to_utc(local_seconds: int, zone: tzinfo | None, previous: int) -> int:
    """In the hour that comes twice, the line before decides: `previous` is its time, or 0."""
    minute, second = divmod(local_seconds, 60)
    first, again = (time + second for time in _readings(minute, zone))
    return again if again > first and first < previous - _LATENESS_SECONDS else first


@lru_cache(maxsize=4096)
def _readings(local_minute: int, zone: tzinfo | None) -> tuple[int, int]:
    shown = (EPOCH + timedelta(minutes=local_minute)).replace(tzinfo=zone)
    return int(shown.timestamp()), int(shown.replace(fold=1).timestamp())


def is_called(name: str, zone: tzinfo | None, local_seconds: int) -> bool:
    """Whether the zone goes by this abbreviation at about that time."""
    return name in _names(local_seconds // _DAY, zone)


@lru_cache(maxsize=64)
def _names(day: int, zone: tzinfo | None) -> set[str | None]:
    moments = (datetime.fromtimestamp(one * _DAY, timezone.utc) for one in (day - 1, day + 2))
    return {moment.astimezone(zone).tzname() for moment in moments}


def local_time(seconds: float, zone: tzinfo | None) -> int:
    """What a clock in the zone shows, as seconds since 1970."""
    shown = datetime.fromtimestamp(seconds, zone).replace(tzinfo=None)
    return int((shown - EPOCH).total_seconds())


def named_zone(text: bytes) -> tzinfo | None:
    """The zone whose full name the text starts with, as in " Europe/Oslo]"."""
    name = re.match(rb"[ \[]{1,2}([A-Z][a-z]+(?:/[A-Z][A-Za-z_-]+)+)", text)
    try:
        return parse_zone(name[1].decode()) if name else None
    except UsageError:
        return None


def zone_of(settings: InputSettings, machine_zone: bytes) -> tzinfo | None:
    """That of --timezone, or else that of the machine on which the command was given."""
    if settings.timezone or not machine_zone:
        return parse_zone(settings.timezone)
    from zoneinfo import ZoneInfo

    try:
        return ZoneInfo.from_file(io.BytesIO(machine_zone))
    except ValueError:  # The C library, too, takes a TZ that it cannot read for UTC.
        return timezone.utc


def machine_zone() -> bytes:
    """This machine's zone as a TZif file, for other machines to use."""
    from zoneinfo import TZPATH

    name = os.environ.get("TZ", "/etc/localtime").removeprefix(":")
    for path in (Path(folder, name) for folder in ("/", *TZPATH)):
        if path.is_file():
            return path.read_bytes()
    # A rule such as "CET-1CEST,M3.5.0,M10.5.0/3" is the last line of a file without transitions.
    header = b"TZif2" + struct.pack(">15x6l", 0, 0, 0, 0, 1, 4) + bytes(6) + b"UTC\0"
    return header * 2 + b"\n%b\n" % os.fsencode(name)
