"""Formats with one record per line.

`jsonl`, `logfmt`, `access_log` and `regex` each define a format, by turning a line into items as
`line` lays down. `parser` runs one of them over a file. For the first three, the kernel's twins
read the ordinary lines, and `kernel_first` hands only the others to Python.
"""

from .parser import RecordParser, field_names, line_parser, open_records

__all__ = ["RecordParser", "field_names", "line_parser", "open_records"]
