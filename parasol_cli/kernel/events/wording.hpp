// Makes the text of an event that becomes its template.
#pragma once

#include "events/event.hpp"

namespace parasol::events {

// The message and, after it, the exception: "request failed: IOException: disk full".
void write_wording(Text message, const Thrown& thrown, std::string& wording);

// Overwrites with zeros the values that have several words, so that each becomes one mask:
//
//   "Sync failed" err="timed out" spec={a: 1}      "Sync failed" err=00000000000 spec=000000
void hide_long_values(std::string& wording);

}  // namespace parasol::events
