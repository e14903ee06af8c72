"""What is kept between runs, and the file that it is kept in.

A `State` (`state`) is the input `settings`, the read `positions`, the counts (`summary_data`, with
their `word_order`) and any `windows`. `template_items` says how templates are spelt as items, and
`event_items` the fields of an event. A `plain_summary` is a state that can be asked for bounds.
`merge_tree` combines many summaries, if `compatibility` allows it.

`checkpoint` is the file's envelope. It passes the body to `version_1`, `version_2` or `version_3`,
which read it through `document` and share `stored_entries`.
"""
