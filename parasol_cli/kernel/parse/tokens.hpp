// Splits text into items.
#pragma once

#include "base/block.hpp"

namespace parasol {

// Adds each line's whitespace-separated words as a transaction until the block is full, and
// returns the number of bytes used. The end of the text ends a line. With `positional`, the
// third word "x" becomes the item "3:x".
std::size_t add_words(Block& block, std::string_view text, bool positional);

std::size_t count_newlines(std::string_view text);

}  // namespace parasol
