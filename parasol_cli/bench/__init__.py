"""What `parasol bench` measures.

`suite` runs each of the `trials` in a process of its own (`isolation`). `generators` writes
synthetic streams, and `plots` draws the paper's figures.
"""
