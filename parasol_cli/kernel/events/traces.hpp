// Tells the lines of a stack trace by their looks, and finds the exception that one is about.
#pragma once

#include "events/words.hpp"

namespace parasol::events {

// "java.io.IOException: disk full" has the type "java.io.IOException" and the text "disk full".
struct Thrown {
    Text type, text;

    // Whether the name alone shows that it is an exception's, as "KeyError" does.
    bool has_telling_name() const;
    // The type without its package.
    Text short_type() const;
};

// The message has no blanks at its ends, and is not empty.
Kind kind_of_message(Text message, std::size_t indent);
// Any name with a colon after it or nothing. Python's exceptions need have no telling name.
std::optional<Thrown> thrown_at_start(Text message);
// The first telling name anywhere in a message.
std::optional<Thrown> thrown_within(Text message);
// The exception of a whole trace: Python's last, and the other languages' first.
std::optional<Thrown> thrown_in_trace(Text trace);
// Where a message's first line ends or a trace begins inside it, or else the message's size.
std::size_t end_of_first_line(Text message);
// Whether the text has a frame or a Python trace in it.
bool has_trace(Text text);

}  // namespace parasol::events
