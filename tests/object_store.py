"""A stand-in for S3 on the loopback address, which can be told to fail."""

import logging
import os
import threading
import uuid

import pytest

KEY_ID, SECRET = "AKIADUMMYKEYFORTESTS", "dummy-secret-for-tests"


class Store:
    def __init__(self, moto_app):
        self._moto_app = moto_app
        # The object's key, for each request for content.
        self.downloads = []
        # Is called with each such key, and may return a WSGI application to answer in moto's place.
        self.interfere = lambda key: None

    def __call__(self, request, start_response):
        _, _, key = request["PATH_INFO"].lstrip("/").partition("/")
        is_download = request["REQUEST_METHOD"] == "GET" and key
        if is_download:
            self.downloads.append(key)
        return ((is_download and self.interfere(key)) or self._moto_app)(request, start_response)

    def new_bucket(self):
        import boto3

        self.bucket, self.downloads, self.interfere = uuid.uuid4().hex, [], lambda key: None
        self._client = boto3.client("s3", endpoint_url=self.endpoint)
        self._client.create_bucket(Bucket=self.bucket)

    def put(self, key, data):
        self._client.put_object(Bucket=self.bucket, Key=key, Body=data)
        return self.url(key)

    def url(self, key):
        return f"s3://{self.bucket}/{key}"

    def signed_url(self, key, seconds):
        names = {"Bucket": self.bucket, "Key": key}
        return self._client.generate_presigned_url("get_object", names, seconds)

    def breaking_off(self, request, start_response):
        """Sends half of what it has announced."""
        body = b"".join(self._moto_app(request, start_response))
        yield body[: len(body) // 2]
        raise ConnectionResetError

    def refusing(self, request, start_response):
        """Quotes the keys, as a careless server might."""
        start_response("403 Forbidden", [("Content-Type", "application/xml")])
        fields = f"<Code>AccessDenied</Code><Message>Not with {KEY_ID} and {SECRET}</Message>"
        return [f"<Error>{fields}</Error>".encode()]


@pytest.fixture(scope="module")
def _running_store():
    """Processes inherit the environment, so none of them looks for real keys or a real store."""
    pytest.importorskip("s3fs")
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            if name.startswith(("AWS_", "FSSPEC_")) or name.lower().endswith("_proxy"):
                patch.delenv(name)
        for name, value in {
            "AWS_ACCESS_KEY_ID": KEY_ID,
            "AWS_SECRET_ACCESS_KEY": SECRET,
            "AWS_DEFAULT_REGION": "us-east-1",
            "AWS_EC2_METADATA_DISABLED": "true",
            "AWS_CONFIG_FILE": os.devnull,
            "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
        }.items():
            patch.setenv(name, value)
        moto = pytest.importorskip("moto.server")
        from s3fs import S3FileSystem
        from werkzeug.serving import make_server

        logging.getLogger("werkzeug").setLevel(logging.CRITICAL)
        store = Store(moto.create_backend_app("s3"))
        server = make_server("127.0.0.1", 0, store, threaded=True)
        store.endpoint = f"http://127.0.0.1:{server.port}"
        patch.setenv("AWS_ENDPOINT_URL", store.endpoint)
        S3FileSystem.clear_instance_cache()
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield store
        server.shutdown()
        server.server_close()


@pytest.fixture
def store(_running_store):
    _running_store.new_bucket()
    return _running_store
