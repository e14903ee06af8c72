"""The `regex` format: each named group of the user's pattern is a field."""

import re

from .line import Malformed, ParseLine


def regex_parser(pattern: str) -> ParseLine:
    search = re.compile(pattern).search

    def parse(line: str) -> list[str]:
        match = search(line)
        if not match:
            raise Malformed("no match for --regex")
        return [f"{name}={value}" for name, value in match.groupdict().items() if value]

    return parse
