"""The formats whose lines are rows of cells: `basket`, `table` and `onehot`.

`layout` settles one file's delimiter and format. `baskets` and `tables` then make its parser, and
`rows` cuts its text into rows for either.
"""
