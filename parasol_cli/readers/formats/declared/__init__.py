"""Formats whose files declare, in lines of their own, how the lines after them are to be read.

`w3c` follows #Fields lines, `arff` its attributes, and `spmf` its item names. When a run starts in
mid-file, each first takes the declarations from the lines before, which `declarations` finds.
`arff_values` reads one attribute, or one row that the kernel has left to Python.
"""
