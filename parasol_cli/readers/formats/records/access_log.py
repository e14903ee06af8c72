"""The `combined` format: a line of an Apache or nginx access log."""

import re
from collections.abc import Collection
from functools import cache

from ....state.settings import InputSettings
from .line import QUOTED, Malformed, after_prefix

_WORD = r'[^ "\\]*(?:\\.[^ "\\]*)*'

FIELDS = (
    *("host", "client", "ident", "user", "time", "method", "path", "protocol", "request"),
    *("status", "bytes", "referrer", "agent"),
)
# A line has these only if an option names them.
OPTIONAL_FIELDS = ("route", "ip")
_WITH_PORT = re.compile(r"\[(?P<ipv6>.*)\](?::[0-9]+)?|(?P<other>[^:]*|.*\..*):[0-9]+")


def optional_fields(settings: InputSettings) -> set[str]:
    """Those that the options name."""
    conditions = (re.split(r"[!<=>~]", condition)[0].strip() for condition in settings.where)
    named = {name.casefold() for name in (*settings.wanted_fields, *conditions)}
    return named.intersection(OPTIONAL_FIELDS)


def parse_access_log(line: str, optional: Collection[str] = ()) -> list[str]:
    start = after_prefix(line)
    match = (start and _match(line[start:])) or _match(line)
    if not match:
        raise Malformed("not an access log line")
    fields = match.groupdict("")
    if "route" in optional:
        fields["route"] = fields["path"].partition("?")[0]
    if "ip" in optional:
        fields["ip"] = _without_port(fields["client"].partition(", ")[0])
    return [f"{name}={value}" for name, value in fields.items() if value not in ("", "-")]


def _without_port(address: str) -> str:
    match = _WITH_PORT.fullmatch(address)
    return (match["ipv6"] or match["other"] or "") if match else address


def _match(line: str) -> re.Match[str] | None:
    return _pattern(is_lenient=False).fullmatch(line) or _pattern(is_lenient=True).fullmatch(line)


@cache
def _pattern(is_lenient: bool) -> re.Pattern[str]:
    """The lenient one would misread some lines that the strict one reads, so it comes second."""
    # What tells a host and its client from a client and its ident.
    after_host = r"\S*[.:]|\S+ - " if is_lenient else r"\S*[.:]"
    # A user's name may have spaces, or brackets as in dependabot[bot].
    user, time = (r'[^"]+?', r"[^\[\]]+") if is_lenient else (r"[^\[]+", r"[^\]]+")
    return re.compile(
        # Other loggers' own words in front, up to a colon or a bar.
        r'(?:[^"]{1,200}?(?::|\||std(?:out|err) F) )??'
        rf"(?:(?P<host>[^\s,]*[^\s,:|]) (?={after_host}))??"
        # Behind proxies the client is a list.
        rf"(?P<client>\S+(?:, \S+)*) (?P<ident>-|\S+(?= \S+ \[)) (?P<user>{user}) "
        rf"\[(?P<time>{time})\] "
        rf'"(?:(?P<method>[A-Z]+) (?P<path>{_WORD})(?: (?P<protocol>{_WORD}))?'
        rf'|(?P<request>{QUOTED}))" '
        r"(?P<status>\d{3}) (?P<bytes>\d+|-)"
        # After the known fields a server may log more; but a quote that is cut short is an error.
        rf'(?: "(?P<referrer>{QUOTED})" "(?P<agent>{QUOTED})"(?: .*)?| [^"]*)?'
    )
