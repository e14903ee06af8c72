"""Readers joined to miners.

`single_pass` mines files in this process, and saves when `save_schedule` says so. With time windows
it uses a `window_miner`, and `two_sides` reads the sides that `explain` compares. `cluster` runs
passes on the workers that `dask_client` reaches, once `builds` has shown that they match.
"""
