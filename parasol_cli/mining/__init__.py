"""Batches of transactions in, a summary out.

`block_miner` leads: `block_cutter` cuts `batches` into blocks, which several threads fill through
`open_block`, and one of the `engines` adds each block to the summary. `routing` splits a block by
its transactions' marks, and `windows` adds the parts to the windows of their times.
"""
