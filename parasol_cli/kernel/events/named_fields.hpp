// Finds the message, the level and the rest among the fields of JSON, logfmt or a table's row.
#pragma once

#include "events/words.hpp"

namespace parasol::events {

// Gives the line what the record has of a level, a source, a trace and a request, and returns its
// message if it has one. `message_name` is the user's name for that field, or else empty.
std::optional<Text> read_named_fields(const Record& record, Text message_name, LogLine& line);

// Whether a field of this name only says again what an event's own items say, as "severity" does.
bool restates_event(Text name);

}  // namespace parasol::events
