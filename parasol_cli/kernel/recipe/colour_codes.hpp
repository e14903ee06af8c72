// Removes the escape sequences with which programs colour their logs.
#pragma once

#include <string>

namespace parasol {

// The size of the sequence that the text starts with, such as "\e[1;31m" or "\e(B", or else 0.
inline std::size_t escape_sequence_size(std::string_view text) {
    if (text.starts_with("\x1b(B")) return 3;
    if (!text.starts_with("\x1b[")) return 0;
    const std::size_t last = text.find_first_not_of("0123456789;:?", 2);
    return last != text.npos && text[last] >= '@' && text[last] <= '~' ? last + 1 : 0;
}

// The result is either the text itself or a view of `scratch`.
inline std::string_view without_colour_codes(std::string_view text, std::string& scratch) {
    std::size_t escape = text.find('\x1b');
    if (escape == text.npos) return text;
    scratch.clear();
    for (; escape != text.npos; escape = text.find('\x1b')) {
        const std::size_t size = escape_sequence_size(text.substr(escape));
        scratch.append(text.substr(0, size ? escape : escape + 1));
        text.remove_prefix(escape + std::max<std::size_t>(size, 1));
    }
    return scratch.append(text);
}

}  // namespace parasol
