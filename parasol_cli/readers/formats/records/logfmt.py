"""The `logfmt` format: a line of key=value pairs, split and unescaped as go-logfmt does.

Unlike go-logfmt it takes a value such as /a?b=c without quotes, and keeps an unknown escape.
"""

import json
import re

from .line import QUOTED, Malformed

# The space and the control characters below it separate pairs. Unicode's other spaces do not.
_PAIR = re.compile(rf'([^\0- ="]+)(?:(=)(?:"({QUOTED})"|([^\0- "][^\0- ]*))?)?|([="])')
_ESCAPE = re.compile(r"(?:\\u[0-9a-fA-F]{4})+|\\(.)")
_ESCAPED = dict(zip("\"'\\/bfnrt", "\"'\\/\b\f\n\r\t", strict=True))
_HALF_OF_A_PAIR = re.compile("[\ud800-\udfff]")


def parse_logfmt(line: str) -> list[str]:
    items = []
    has_pair = False
    for key, equals, quoted, plain, junk in _PAIR.findall(line):
        if junk:
            raise Malformed("not logfmt (a stray or unclosed quote, or a value without a key)")
        if "\\" in quoted:
            quoted = _ESCAPE.sub(_unescaped, quoted)
        has_pair |= bool(equals)
        if not equals:
            items.append(key)
        elif quoted or plain:
            items.append(f"{key}={quoted or plain}")
    if not has_pair:
        raise Malformed("not logfmt (no key=value pair)")
    return items


def _unescaped(escape: re.Match[str]) -> str:
    if escape[1]:
        return _ESCAPED.get(escape[1], escape[0])
    return _HALF_OF_A_PAIR.sub("\N{REPLACEMENT CHARACTER}", json.loads(f'"{escape[0]}"'))
