"""Which bytes of which files are read.

`sources` opens whole files and pipes. `read_positions` gives the parts that a checkpoint has not
counted, and `ranges` the parts that a cluster's workers share; both look into files through
`file_content`.
"""
