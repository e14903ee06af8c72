"""The hot loops, in C++, as the module `_native`.

base/ holds blocks, entries and their dictionaries. parse/, records/, events/ and templates/ split
text into items, and recipe/ decides which of those become a transaction, with the help of weights/.
columns/ reads lists, matrices and ARFF, and groups/ gathers rows for --group-by. search/ mines
blocks. query/, patterns/, explain/ and label/ answer from the result, and subgroups/ from the
transactions themselves. bindings/ shows all of it to Python.

`jobs` runs the long calls on a thread, and `tuning` prepares a process that runs nothing else.
"""
