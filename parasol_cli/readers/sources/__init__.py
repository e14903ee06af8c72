"""Which bytes of which files are read.

`sources` opens whole files and pipes, and `ranges` the parts that a cluster's workers share.
For --only-new, `read_positions` recognises each file by its `fingerprints`, and gives its
`new_part`. Both look into files through `file_content`. `growing_logs` warns of lines that may be
missed, and `double_counting` of lines that may be counted twice.
"""
