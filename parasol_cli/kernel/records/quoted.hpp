// Strings in double quotes with JSON's escapes, which logfmt has too.
#pragma once

#include <string>

#include "records/scanner.hpp"

namespace parasol {

// Appends what the escape after a backslash stands for. Returns false for an unknown escape, or
// half of a surrogate pair.
bool append_unescaped(Scanner& text, std::string& to);

// Reads from after an opening quote to after the closing one. `value` becomes a view of the text,
// or of `scratch` if there are escapes. Returns false at a control character or a doubtful escape.
[[gnu::always_inline]] inline bool read_quoted(Scanner& text, std::string& scratch,
                                               std::string_view& value) {
    const auto is_special = [](auto byte) { return (byte == '"') | (byte == '\\') | (byte < ' '); };
    value = text.take_until(is_special);
    if (text.skip('"')) [[likely]]
        return true;
    scratch = value;
    while (text.skip('\\')) {
        if (!append_unescaped(text, scratch)) return false;
        scratch.append(text.take_until(is_special));
    }
    value = scratch;
    return text.skip('"');
}

}  // namespace parasol
