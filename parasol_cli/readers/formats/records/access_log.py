"""The `combined` format: a line of an Apache or nginx access log."""

import re

from .line import QUOTED, Malformed

_WORD = r'[^ "\\]*(?:\\.[^ "\\]*)*'
_COMBINED = re.compile(
    # Syslog, Docker and Kubernetes put their own words in front.
    r'(?:[^"]{1,200}?(?::|\||std(?:out|err) F) )??'
    r"(?:(?P<host>[^\s,]*[^\s,:|]) (?=\S*[.:]))??"
    # Behind proxies the client is a list. A user's name may have spaces.
    r"(?P<client>\S+(?:, \S+)*) (?P<ident>-|\S+(?= \S+ \[)) (?P<user>[^\[]+) "
    r"\[(?P<time>[^\]]+)\] "
    rf'"(?:(?P<method>[A-Z]+) (?P<path>{_WORD})(?: (?P<protocol>{_WORD}))?'
    rf'|(?P<request>{QUOTED}))" '
    r"(?P<status>\d{3}) (?P<bytes>\d+|-)"
    # After the known fields a server may log more; but a quote that is cut short is an error.
    rf'(?: "(?P<referrer>{QUOTED})" "(?P<agent>{QUOTED})"(?: .*)?| [^"]*)?'
)
FIELDS = tuple(_COMBINED.groupindex)


def parse_access_log(line: str) -> list[str]:
    match = _COMBINED.fullmatch(line)
    if not match:
        raise Malformed("not an access log line")
    fields = match.groupdict().items()
    return [f"{name}={value}" for name, value in fields if value and value != "-"]
