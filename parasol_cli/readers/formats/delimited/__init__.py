"""The formats whose lines are rows of cells.

`tables` decides how one file is to be read, and `rows` reads it.
"""
