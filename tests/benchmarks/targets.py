"""Prints the rows of docs/benchmarks.md, and on standard error each target that is missed.

    python tests/benchmarks/targets.py FOLDER [GROUP...]

The groups and their targets are in groups/. FOLDER keeps about 5 GB of generated input. It needs
../shared, GNU time, zstd and all extras.
"""

import os
import sys
from importlib import import_module
from pathlib import Path

if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    files = sorted((Path(__file__).resolve().parent / "groups").glob("*.py"))
    modules = [import_module(f"groups.{file.stem}") for file in files]
    by_name = {group.__name__: group for module in modules for group in module.GROUPS}
    os.makedirs(sys.argv[1], exist_ok=True)
    os.chdir(sys.argv[1])
    for chosen in sys.argv[2:] or by_name:
        by_name[chosen]()
