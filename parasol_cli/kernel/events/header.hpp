// The headers that have no fixed shape: a stamp, a level, a thread and a logger in some order.
//
//   2026-03-02 09:00:00,120 - shop.cart - ERROR - hello
//   09:00:00.120 [pool-1-thread-3] WARN  c.a.shop.Cart - hello
//   [2026-03-02T09:00:00Z INFO  shop::cart] hello
#pragma once

#include "events/words.hpp"

namespace parasol::events {

// Removes the header from the text, and returns whether it has a level. Without a level, only
// stamps and bracketed numbers are removed, since any word might be the message's own.
bool peel_header(Text& text, LogLine& line);

// Removes ids in brackets, such as that of a request: "[8f7aaecd-09a0] hello".
void peel_tags(Text& text);

// Takes a logger's name or a caller, such as "shop.cart" or "cart.go:12", for the line's source.
void note_source(Text name, LogLine& line);

}  // namespace parasol::events
