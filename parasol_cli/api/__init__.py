"""The library under both front ends: sources and options in, rows out. Nothing here prints.

A command and its Python function fill the same `options`, call the same function here, and hear of
warnings and progress through a `Reporter` (`reporting`). `loading` turns an input into a summary,
and `sides` gets the two that a comparison needs. The other files are named for what they do:
`streaming`, `merging`, `querying`, `describing` (patterns), `labelling`, `trending`,
`explaining` (with `unusual`) and `peeking`. `event_sample` tries --events on the first lines.
"""
