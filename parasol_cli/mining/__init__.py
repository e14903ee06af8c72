"""Batches of transactions in, a summary out.

`block_miner` leads: `block_cutter` cuts `batches` into blocks, which several threads fill through
`open_block`, and one of the `engines` adds each block to the summary. `merge_tree` combines many
summaries.
"""
