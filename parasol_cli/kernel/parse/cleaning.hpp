// Checks text and cleans it before it is parsed.
#pragma once

#include <string>
#include <string_view>

namespace parasol {

// As strict as Python: no overlong form, no surrogate and nothing above U+10FFFF.
bool is_utf8(std::string_view text);

// The text without colour codes, for --normalize. With `plain_spaces`, each of Unicode's spaces
// becomes an ASCII one, and those of no width go. The result is the text or a view of `scratch`.
std::string_view cleaned(std::string_view text, bool plain_spaces, std::string& scratch);

}  // namespace parasol
