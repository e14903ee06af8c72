"""How --events spells an event as items. kernel/events/event_items.cpp writes them.

The message is tokens, as `template_items` describes them, and there is at least one. Beside them
stand these fields, each at most once:

    level=error  source=shop.cart  exception=KeyError  statement=cart.py:12
    method=GET  route=/orders/<*>  status=502

Every event has a level and a source, with an empty value if its line gives none.
"""

ALWAYS_PRESENT = (b"level=", b"source=")
FIELDS = (*ALWAYS_PRESENT, b"method=", b"route=", b"status=", b"exception=", b"statement=")
# From the least severe to the most.
LEVELS = (b"trace", b"debug", b"info", b"warning", b"error", b"fatal")
