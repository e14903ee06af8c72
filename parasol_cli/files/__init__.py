"""Bytes in and out of files, with no knowledge of what they mean.

`chunks` reads a file or a pipe as a stream of chunks, and `compression` unpacks such a stream.
`objects` reads from a store such as S3, whose `urls` are shown without credentials, and `stored`
reads from either kind of place. `extras` imports the packages that only some inputs need.
`atomic_write` is the only place that writes a checkpoint; it takes its lock from `locking`, and
keeps the old file's owner and access rights through `permissions`.
"""
