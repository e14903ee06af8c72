// Splits text into items.
#pragma once

#include "parse/word_adder.hpp"

namespace parasol {

inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

// Adds each line's whitespace-separated words as a transaction until the block is full, and
// returns the number of bytes used. The end of the text ends a line. With `positional`, the
// third word "x" becomes the item "3:x".
std::size_t add_words(Block& block, std::string_view text, bool positional);

// The line from its first word on, or nothing if add_words would make no transaction of it.
std::string_view words_of_line(std::string_view line);

// Adds all the words of the text to the block's open transaction.
void add_items_of(Block& block, std::string_view text, WordAdder& words);

inline bool is_white_space(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

std::size_t count_newlines(std::string_view text);

}  // namespace parasol
