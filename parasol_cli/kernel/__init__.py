"""The hot loops, in C++, as the module `_native`.

base/ holds blocks, entries and their dictionaries. parse/ fills blocks from text, search/ mines
them, query/ looks itemsets up in the result, and bindings/ shows all of it to Python. `jobs` runs
the long calls on a thread, and `tuning` prepares a process that runs nothing else.
"""
