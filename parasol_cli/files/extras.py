"""Imports the packages that only some inputs need, and says how to install one that is missing."""

from importlib import import_module
from typing import Any

from ..errors import ParasolError


def import_extra(module: str, extra: str, purpose: str) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        raise ParasolError(
            f"{purpose} needs {module}; in parasol's source folder run: pip install '.[{extra}]'"
        ) from error
