"""Files and options in, batches of transactions out.

`reader` is the entry point. It settles the options (`resolve_settings`), and takes each input
through `sources` (which bytes), `decoding` (which lines) and `formats` (which items), asking
`guessing` where the options leave something open. `item_filters` then renames or drops items, and
`problems` collects what was wrong on the way.
"""
