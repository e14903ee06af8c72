"""The keys of `input` in format version 2."""

from typing import Any, Literal

from . import version_1

INPUT: dict[str, Any] = version_1.INPUT | {
    "format": version_1.INPUT["format"] | Literal["onehot", "w3c", "arff", "spmf"],
    "templates": bool,
    "message": str | None,
    "where": [str],
    "time": str | None,
    "time_format": str | None,
    "timezone": str | None,
    "split": [str],
    "header": [str],
    "bins": [str],
    "normalize": bool,
    "quoted_rows": bool,
}
