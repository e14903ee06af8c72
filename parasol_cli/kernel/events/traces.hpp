// Tells the lines of a stack trace by their looks, and finds a trace that stands inside a message.
#pragma once

#include "events/exceptions.hpp"
#include "events/words.hpp"

namespace parasol::events {

// What Python's traces start with.
inline constexpr Text traceback = "Traceback (most recent call last)";

// The message has no blanks at its ends, and is not empty.
Kind kind_of_message(Text message, std::size_t indent);
// Where a message's first line ends or a trace begins inside it, or else the message's size.
std::size_t end_of_first_line(Text message);
// Whether the text has a frame or a Python trace in it.
bool has_trace(Text text);

}  // namespace parasol::events
