// Quoted text with backslash escapes, as lists and ARFF write it: 'it\'s'.
#pragma once

#include <optional>
#include <string>

#include "records/scanner.hpp"

namespace parasol {

inline bool is_quote(char byte) { return byte == '\'' || byte == '"'; }

// Steps over a quoted text, and returns what is between the quotes. Stays put if it never closes.
inline std::optional<std::string_view> take_quoted(Scanner& text) {
    const auto quote = static_cast<unsigned char>(text.peek());
    if (!is_quote(quote)) return std::nullopt;
    Scanner ahead = text;
    ahead.advance();
    const Scanner start = ahead;
    for (;; ahead.advance()) {
        ahead.take_until([quote](auto byte) { return (byte == quote) | (byte == '\\'); });
        if (!ahead.skip('\\') || ahead.at_end()) break;
    }
    const std::string_view inside = ahead.since(start);
    if (!ahead.skip(quote)) return std::nullopt;
    text = ahead;
    return inside;
}

// What a backslash and this letter stand for.
inline char escaped(char letter) {
    return letter == 'n' ? '\n' : letter == 't' ? '\t' : letter == 'r' ? '\r' : letter;
}

}  // namespace parasol
