"""Bytes to lines of UTF-8.

`binary` refuses what is not text, `encoding` recognises how the rest is spelt, and `code_page` is
the fallback for text that is not UTF-8. `lines` hands runs of whole lines to a format's parser,
after `cleaning` if --normalize asks for it. `cells` splits delimited lines, and `kept_lines` keeps
them for `label`.
"""
