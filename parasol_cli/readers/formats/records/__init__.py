"""Formats with one record per line.

`jsonl`, `logfmt`, `access_log` and `regex` each turn a line into items, as `line` lays down.
`parser` runs one of them over a file.
"""

from .parser import field_names, open_records

__all__ = ["field_names", "open_records"]
