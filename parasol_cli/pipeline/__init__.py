"""Readers joined to miners.

`single_pass` mines files in this process, and saves when `save_schedule` says so. `cluster` runs
such passes on Dask's workers, and merges the results.
"""
