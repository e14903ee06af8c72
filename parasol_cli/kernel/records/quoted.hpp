// Strings in double quotes with JSON's escapes, which logfmt has too.
#pragma once

#include <string>

#include "records/scanner.hpp"

namespace parasol {

// Up to a quote, a backslash or a control character.
[[gnu::always_inline]] inline std::string_view take_unescaped(Scanner& text) {
    return text.take_until([](auto byte) { return (byte == '"') | (byte == '\\') | (byte < ' '); });
}

// Appends the rest of a string, and returns its size as it is written, with the closing quote.
// Returns 0 at a control character, an unknown escape or half of a surrogate pair.
std::size_t append_rest_of_string(Scanner text, std::string& to);

// Reads from after an opening quote to after the closing one, unless append_rest_of_string fails.
// `value` becomes a view of the text, or of `scratch` if there are escapes.
[[gnu::always_inline]] inline bool read_quoted(Scanner& text, std::string& scratch,
                                               std::string_view& value) {
    value = take_unescaped(text);
    if (text.skip('"')) return true;
    const std::size_t size = append_rest_of_string(text, scratch = value);
    text.advance(size);
    value = scratch;
    return size > 0;
}

}  // namespace parasol
