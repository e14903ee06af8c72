"""How each kind of result looks in each output format.

There is one file for each kind. `view` is what they must offer, and `notation` what they share.
"""
