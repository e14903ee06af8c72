"""Makes checkpoints that parasol did not write."""

import zlib


def signed(body):
    return body + b"\xa8checksum\xc4\x04" + zlib.crc32(body).to_bytes(4, "big")
