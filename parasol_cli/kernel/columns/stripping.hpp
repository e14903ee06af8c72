// Python's str.strip for UTF-8. Checkpoints hold items that were stripped by it.
#pragma once

#include <string_view>

namespace parasol {

// How many bytes of white space the text starts with.
std::size_t leading_space(std::string_view text);

std::string_view stripped_slowly(std::string_view text);

inline std::string_view stripped(std::string_view text) {
    const auto is_visible = [](char byte) { return byte > ' ' && byte <= '~'; };
    const bool is_bare = text.empty() || (is_visible(text.front()) && is_visible(text.back()));
    return is_bare ? text : stripped_slowly(text);
}

}  // namespace parasol
