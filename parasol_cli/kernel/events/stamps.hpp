// Tells where a time stamp is by its looks, without asking what time it gives.
#pragma once

#include "events/text.hpp"

namespace parasol::events {

// The size of the stamp that the text starts with, or 0.
std::size_t stamp_size(Text text);

// Whether the text has a time of day, such as 09:00:00.
bool has_clock(Text text);

}  // namespace parasol::events
