"""Names of objects in a store, such as s3://bucket/key, and how to show them without secrets."""

import os
import re

_SCHEME = re.compile(r"[a-z][a-z0-9+]+://")
# "user:password@". A password may hold slashes, and "container@account" alone is no secret.
_LOGIN = re.compile(r"(?<=://)(?:[^/@\s]*:(?!\d+/)\S*@|(?<=http://)[^/\s]*@|(?<=https://)[^/\s]*@)")
# In a pattern, "?" stands for one character, as in "day=0?/hour=1". A query has "name=" behind it.
_QUERY = re.compile(r"\?[\w%.-]+=[^\s'\"]*")
_SECRET_VARIABLE = re.compile("KEY|SECRET|TOKEN|PASSWORD|CONNECTION_STRING")
_SHORTEST_SECRET = 8


def is_url(path: str) -> bool:
    return bool(_SCHEME.match(path)) and not os.path.lexists(path)


def is_web_url(url: str) -> bool:
    return url.startswith(("http://", "https://"))


def without_login(text: str) -> str:
    return _LOGIN.sub("", text)


def without_credentials(text: str) -> str:
    """Any URL in the text loses its login, and its query, which may hold a signature."""
    return _QUERY.sub("", without_login(text))


def without_secrets(message: str) -> str:
    """For what a store or its client says, which may quote the keys in the environment."""
    for variable, value in os.environ.items():
        if len(value) >= _SHORTEST_SECRET and _SECRET_VARIABLE.search(variable):
            message = message.replace(value, f"${variable}")
    return without_credentials(message)
