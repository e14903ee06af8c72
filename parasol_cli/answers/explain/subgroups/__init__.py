"""The differences among transactions that `explain` reads itself. No summary's error hides them.

A condition is a label such as `os=ios`, a cut such as `ms>=300`, or a missing field. A group is the
transactions that meet a few conditions. The work takes three passes, with kernel/subgroups/:

1. `spool` keeps the transactions, and takes a census of their fields and single items. From that,
   `fields` says what each field holds, and `conditions` lists what can be asked of it.
2. `picking` searches a sample, which is everything unless the input is large, and picks groups.
   `sample` weighs and tidies a group for it.
3. `recounting` counts the picked groups exactly, and `listing` keeps those that still pass.

`finding` runs the passes, and `rows` writes a group down.
"""
