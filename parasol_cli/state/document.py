"""Reads a msgpack map key by key, and checks each value against a schema.

A schema is a type, a union, a Literal or a tuple type; a dict of schemas, for a map with exactly
those keys; or a list of one schema, for an array of any length. Every int is a count.
"""

import io
from typing import Any, get_args, get_origin

import msgpack

from ..quantities import MAX_COUNT

# A command line can hold bytes that are not UTF-8, and settings come from there.
_TEXT_ERRORS = "surrogateescape"


def new_packer() -> Any:
    return msgpack.Packer(unicode_errors=_TEXT_ERRORS)


def new_unpacker(data: bytes) -> Any:
    # No declared size can exceed the bytes that are there, so none causes a huge allocation.
    return msgpack.Unpacker(
        io.BytesIO(data), use_list=False, max_buffer_size=len(data) + 1, unicode_errors=_TEXT_ERRORS
    )


class Document:
    """Raises ValueError for contents that break the schema."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self.unpacker = new_unpacker(data)
        self.unpacker.read_map_header()

    def expect(self, key: str) -> None:
        require(self.unpacker.unpack() == key, f"'{key}' is missing or out of place")

    def read(self, key: str, schema: Any) -> Any:
        self.expect(key)
        value = self.unpacker.unpack()
        require(conforms(value, schema), f"'{key}' has the wrong type or range")
        return value

    def read_packed(self, key: str) -> bytes:
        """The value as it is stored."""
        self.expect(key)
        start = self.unpacker.tell()
        self.unpacker.skip()
        return self._data[start : self.unpacker.tell()]


def require(condition: bool, problem: str) -> None:
    if not condition:
        raise ValueError(problem)


def conforms(value: Any, schema: Any) -> bool:
    if isinstance(schema, dict):
        has_keys = type(value) is dict and value.keys() == schema.keys()
        return has_keys and all(conforms(value[key], schema[key]) for key in schema)
    if isinstance(schema, list):
        return type(value) is tuple and all(conforms(element, schema[0]) for element in value)
    parts = get_args(schema)
    if get_origin(schema) is tuple:
        has_length = type(value) is tuple and len(value) == len(parts)
        return has_length and all(map(conforms, value, parts))
    if parts:  # A union, or the choices of a Literal.
        return any(conforms(value, part) for part in parts)
    if isinstance(schema, str):
        return bool(value == schema)
    return type(value) is schema and (schema is not int or 0 <= value <= MAX_COUNT)
