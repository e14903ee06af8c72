"""The `logfmt` format: a line of key=value pairs."""

import json
import re

from .line import QUOTED, Malformed

_LOGFMT_TOKEN = re.compile(rf'([^\s="]+)(?:(=)(?:"({QUOTED})"|([^\s"]\S*))?)?(?=\s|\Z)|(\S+)')
_ESCAPE = re.compile(r"(?:\\u[0-9a-fA-F]{4})+|\\(.)")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", '"': '"', "\\": "\\"}


def parse_logfmt(line: str) -> list[str]:
    items = []
    has_pair = False
    for key, equals, quoted, plain, junk in _LOGFMT_TOKEN.findall(line):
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
    return _ESCAPES.get(escape[1], escape[0]) if escape[1] else str(json.loads(f'"{escape[0]}"'))
