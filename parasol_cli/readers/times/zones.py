"""Times on a local clock, which shows some hours twice and skips others."""

import re
from datetime import datetime, timedelta, timezone, tzinfo
from functools import lru_cache

from ...errors import UsageError

EPOCH = datetime(1970, 1, 1)
# A line that is this much older than the one before is late. Further back, the clock was set back.
_LATENESS_SECONDS = 600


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
