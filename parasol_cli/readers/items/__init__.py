"""The changes that options make to single items.

`normalize` folds spellings and `bins` turns numbers into ranges. `readers.item_filters` applies
them in that order, and then --lowercase and --ignore.
"""
