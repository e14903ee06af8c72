// Makes a route of a request's target.
#pragma once

#include <string>

#include "events/text.hpp"

namespace parasol::events {

// The target's path without its query, and with masks for what varies: "/orders/<*>/<*>.png".
void write_route(Text target, std::string& route);

}  // namespace parasol::events
