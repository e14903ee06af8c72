"""The hot loops, in C++, as the module `_native`.

base/ holds blocks, entries and their dictionaries. parse/, records/ and templates/ split text into
items, and recipe/ decides which of those become a transaction. search/ mines blocks. query/,
patterns/, explain/ and label/ answer from the result, and bindings/ shows all of it to Python.
`jobs` runs the long calls on a thread, and `tuning` prepares a process that runs nothing else.
"""
