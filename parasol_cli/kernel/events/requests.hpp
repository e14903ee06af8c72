// Finds the HTTP request in a line of an access log, whoever wrote it.
//
//   192.0.2.4 - - [02/Mar/2026:09:00:00 +0000] "GET /cart HTTP/1.1" 502 157     nginx, Django, S3
//   192.0.2.4:390 web app/s1 0/0/0/4/4 502 324 - - ---- "GET /cart HTTP/1.1"    HAProxy, AWS's ELB
//   GET /cart 502 12.1 ms                                                       Express
#pragma once

#include <string>

#include "events/words.hpp"

namespace parasol::events {

bool is_method(Text word);
bool is_status(Text word);
bool is_target(Text word);

Level level_of_status(Text status);

// The status in Rails's "Completed 500 Internal Server Error" and Phoenix's "Sent 500 in 3ms".
Text status_in_wording(Text message);
// None if the message has no request, or only speaks of one.
std::optional<Request> request_in(Text message);

// The target's path without its query, and with masks for what varies: "/orders/<*>/<*>.png".
void write_route(Text target, std::string& route);

}  // namespace parasol::events
