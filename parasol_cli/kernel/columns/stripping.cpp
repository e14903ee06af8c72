#include "columns/stripping.hpp"

#include <algorithm>
#include <array>

namespace parasol {
namespace {

constexpr auto wide_spaces = std::to_array<std::string_view>(
    {"\u0085", "\u00a0", "\u1680", "\u2000", "\u2001", "\u2002", "\u2003", "\u2004", "\u2005",
     "\u2006", "\u2007", "\u2008", "\u2009", "\u200a", "\u2028", "\u2029", "\u202f", "\u205f",
     "\u3000"});

// The size of the white space character at one end of a text, or 0. `byte` is the outermost byte.
template <typename IsAtEnd>
std::size_t space_size(unsigned char byte, IsAtEnd is_at_end) {
    if (byte < 0x80) return (byte >= '\t' && byte <= '\r') || (byte >= 0x1c && byte <= ' ');
    const auto space = std::ranges::find_if(wide_spaces, is_at_end);
    return space == wide_spaces.end() ? 0 : space->size();
}

}  // namespace

std::size_t leading_space(std::string_view text) {
    std::string_view rest = text;
    const auto starts_rest = [&](std::string_view space) { return rest.starts_with(space); };
    while (const std::size_t size = rest.empty() ? 0 : space_size(rest.front(), starts_rest))
        rest.remove_prefix(size);
    return text.size() - rest.size();
}

std::string_view stripped_slowly(std::string_view text) {
    text.remove_prefix(leading_space(text));
    const auto ends_text = [&](std::string_view space) { return text.ends_with(space); };
    while (const std::size_t size = text.empty() ? 0 : space_size(text.back(), ends_text))
        text.remove_suffix(size);
    return text;
}

}  // namespace parasol
