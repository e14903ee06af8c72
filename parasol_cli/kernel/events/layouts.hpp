// The wrappers and headers that have a fixed shape.
#pragma once

#include "events/words.hpp"

namespace parasol::events {

// What was peeled off just before. Some layouts are safe to recognise only after one of these.
enum class After : std::uint8_t { anything, no_stamp, stamp, syslog_stamp };
enum class Peeled { nothing, wrapper, header };

// Removes the first layout that fits from the start of the text, which must not be empty.
Peeled peel_layout(Text& text, After after, LogLine& line);

// Each layout's example, for the tests.
std::vector<Text> layout_examples();

}  // namespace parasol::events
