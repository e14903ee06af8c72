"""Which bytes of which inputs are read.

`paths` turns what the user has passed into a list of names, among which `held` ones stand for
Python's frames, iterables and open files. `first_look` tells a checkpoint from transactions.

A reader takes each input as a `Source` of text, which `sources` defines. `whole` opens an input
from its start, perhaps on the thread of `read_ahead`, and `ranges` opens the parts that a
cluster's workers share. Parquet files, frames and dicts are written out as text by `tables`.

`only_new` opens what a checkpoint has not counted. `counted_objects` knows the objects of a store
by their names. `read_positions` recognises each file by its `fingerprints`, and gives its
`new_part`; both look into files through `file_content`. `growing_logs` warns of lines that may be
missed, and `double_counting` of lines that may be counted twice.
"""
