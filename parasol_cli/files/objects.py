"""Objects in a store such as S3, listed and read through fsspec."""

import time
from collections.abc import Callable, Mapping
from datetime import datetime
from functools import partial
from typing import Any, TypeVar

from ..errors import ParasolError
from .chunks import CHUNK_SIZE, Chunks, MissingFileError, Stopped
from .extras import import_extra
from .urls import is_web_url, without_credentials, without_login, without_secrets

Answer = TypeVar("Answer")

# The first request is small, since its answer may be all that is wanted.
_FIRST_RANGE = 1 << 20
RANGE = 8 << 20
_SECONDS_BEFORE_RETRIES = (0.2, 1, 3)
# What stores call the mark that changes with an object's content, the most exact first.
_VERSION_KEYS = ("generation", "ETag", "etag", "mtime", "LastModified", "last_modified", "created")
_PACKAGES = {"gs": "gcsfs", "gcs": "gcsfs", "az": "adlfs", "abfs": "adlfs", "sftp": "paramiko"}
_FIXES = {
    "PermissionError": "check the credentials and their permissions",
    "NoCredentialsError": "set AWS_PROFILE or AWS_ACCESS_KEY_ID, or FSSPEC_S3_ANON=true",
}


class StoredObject(str):
    """An object as it was when it was listed. As a string it is its URL without credentials."""

    url: str
    size: int
    version: str
    # In seconds since 1970, or 0 if the store does not say.
    written_at: float

    @classmethod
    def of(cls, url: str, facts: Mapping[str, Any]) -> "StoredObject":
        found = cls(without_credentials(url))
        if facts["type"] == "directory":
            raise ParasolError(f"{found}: is a folder; name its objects, as in '{found}/*'")
        if facts.get("size") is None:
            raise ParasolError(f"{found}: the server does not say its size; pipe it in with curl")
        found.url, found.size, found.version = url, facts["size"], _version(facts)
        written = facts.get("LastModified") or facts.get("last_modified") or facts.get("mtime")
        found.written_at = written.timestamp() if isinstance(written, datetime) else 0
        return found


def is_pattern(url: str) -> bool:
    return not is_web_url(url) and any(sign in url for sign in "*?[")


def listed(url: str) -> list[StoredObject]:
    """The object with this URL, or those that match it, in the order of their names."""
    if isinstance(url, StoredObject):
        return [url]
    store, key = _store_and_key(url)
    if not is_pattern(url):
        return [StoredObject.of(url.rstrip("/"), _asking(url, partial(_facts, store, key)))]
    store.invalidate_cache()
    found = _asking(url, partial(store.glob, key, detail=True))
    # The store's own names lack the scheme, and any host or login.
    start = url.removesuffix(key) if url.endswith(key) else url.partition("://")[0] + "://"
    objects = [
        StoredObject.of(start + name, facts)
        for name, facts in sorted(found.items())
        if facts["type"] != "directory" and not name.endswith("/")
    ]
    if not objects:
        raise _missing(url, "no object matches this pattern")
    return objects


def stored_object(path: str) -> StoredObject:
    first, *others = listed(path)
    if others:
        raise ParasolError(f"{without_credentials(path)}: matches several objects; name one")
    return first


class ObjectContent:
    """Reads in ranges, so that a read which breaks off is tried again from the same place."""

    def __init__(self, stored: StoredObject) -> None:
        self._object = stored
        self._store, self._key = _store_and_key(stored.url)
        self._start = b""

    def read(self, offset: int, size: int) -> bytes:
        stop = min(offset + size, self._object.size)
        if offset >= stop:
            return b""
        if stop <= _FIRST_RANGE and not self._start:
            self._start = self._fetched(0, min(_FIRST_RANGE, self._object.size))
        return self._start[offset:stop] if stop <= len(self._start) else self._fetched(offset, stop)

    def chunks(self, is_stopping: Callable[[], bool] = lambda: False) -> Chunks:
        offset = 0
        while offset < self._object.size:
            if is_stopping():
                raise Stopped
            data = self.read(offset, RANGE if offset else _FIRST_RANGE)
            yield from (data[at : at + CHUNK_SIZE] for at in range(0, len(data), CHUNK_SIZE))
            offset += len(data)

    def _fetched(self, start: int, stop: int) -> bytes:
        return _asking(self._object.url, partial(self._fetch, start, stop))

    def _fetch(self, start: int, stop: int) -> bytes:
        data: bytes = self._store.cat_file(self._key, start=start, end=stop)
        # Bytes of two versions must never be joined into one text.
        if _version(_facts(self._store, self._key)) != self._object.version:
            raise ParasolError(f"{self._object}: it changed while it was read; run again")
        if len(data) == self._object.size:  # Some web servers send it all, whatever is asked for.
            self._start = data
            return data[start:stop]
        if len(data) != stop - start:
            raise ConnectionError(f"{len(data):,} of {stop - start:,} bytes arrived")
        return data


def _store_and_key(url: str) -> tuple[Any, str]:
    name, scheme = without_credentials(url), url.partition("://")[0]
    fsspec = import_extra("fsspec", "remote", f"{name}: reading a URL")
    if scheme not in fsspec.available_protocols():
        raise ParasolError(f"{name}: {scheme}:// is no known kind of store; check the URL")
    try:
        fsspec.get_filesystem_class(scheme)
    except ImportError as error:
        if scheme in ("s3", "s3a"):
            import_extra("s3fs", "remote", f"{name}: reading from S3")
        fix = f"run: pip install {_PACKAGES[scheme]}" if scheme in _PACKAGES else error
        raise ParasolError(f"{name}: {scheme}:// needs another package; {fix}") from error
    store, key = _asking(url, partial(fsspec.url_to_fs, url))
    return store, key


def _facts(store: Any, key: str) -> Mapping[str, Any]:
    store.invalidate_cache(key)
    facts: Mapping[str, Any] = store.info(key)
    return facts


def _version(facts: Mapping[str, Any]) -> str:
    mark = next((facts[key] for key in _VERSION_KEYS if facts.get(key)), "")
    return f"{facts.get('size')} {mark}".replace('"', "")


def _asking(url: str, ask: Callable[[], Answer]) -> Answer:
    """Each store has exceptions of its own. They may hold credentials, so none is passed on."""
    pauses = list(_SECONDS_BEFORE_RETRIES)
    while True:
        try:
            return ask()
        except ParasolError:
            raise
        except FileNotFoundError:
            raise _missing(url, "there is no such object") from None
        except Exception as error:
            fix = _FIXES.get(type(error).__name__)
            if fix or not pauses:
                # A message may quote any piece of a login, in any spelling.
                said = str(error) if without_login(url) == url else ""
                cause = " ".join(without_secrets(said).split()) or type(error).__name__
                raise ParasolError(
                    f"{without_credentials(url)}: cannot read it: {cause.rstrip('.')}; "
                    f"{fix or 'check the connection and run again'}"
                ) from None
        time.sleep(pauses.pop(0))


def _missing(url: str, cause: str) -> MissingFileError:
    return MissingFileError(f"{without_credentials(url)}: cannot open it: {cause}; check the URL")
