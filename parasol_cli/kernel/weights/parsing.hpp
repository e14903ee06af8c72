// Reads a weight from text.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/weights.hpp"

namespace parasol {

// A whole number from 0 to most_count. Exports also write 1200 as "1200.0" or "1.2e3".
std::optional<Count> parse_weight(std::string_view text);

// Ends the sentence "The weight ...", for a text that is no weight.
std::string why_no_weight(std::string_view text);

}  // namespace parasol
