// Finds the exception that a line or a whole trace names.
#pragma once

#include <optional>

#include "events/text.hpp"

namespace parasol::events {

// "java.io.IOException: disk full" has the type "java.io.IOException" and the text "disk full".
struct Thrown {
    Text type, text;

    // Whether the name alone shows that it is an exception's, as "KeyError" does.
    bool has_telling_name() const;
    // The type without its package.
    Text short_type() const;
};

// Any name with a colon after it or nothing. Python's exceptions need have no telling name.
std::optional<Thrown> thrown_at_start(Text message);
// The first telling name anywhere in a message.
std::optional<Thrown> thrown_within(Text message);
// The exception of a whole trace: Python's last, and the other languages' first.
std::optional<Thrown> thrown_in_trace(Text trace);

}  // namespace parasol::events
