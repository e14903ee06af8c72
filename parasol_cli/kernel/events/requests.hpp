// Finds the HTTP request in a line of an access log, whoever wrote it.
//
//   192.0.2.4 - - [02/Mar/2026:09:00:00 +0000] "GET /cart HTTP/1.1" 502 157     nginx, Django, S3
//   192.0.2.4:390 web app/s1 0/0/0/4/4 502 324 - - ---- "GET /cart HTTP/1.1"    HAProxy, AWS's ELB
//   GET /cart 502 12.1 ms                                                       Express
#pragma once

#include "events/words.hpp"

namespace parasol::events {

bool is_method(Text word);
bool is_status(Text word);
// One that servers really send: 204 or 429, but not 143.
bool is_usual_status(Text word);
bool is_target(Text word);

Level level_of_status(Text status);

// What a sentence tells of a request, if anything: Rails's "Completed 500 Internal Server Error in
// 3ms", Phoenix's "Sent 500 in 3ms", or "request done method=GET path=/cart status=500".
Request request_in_wording(Text message);
// None if the message has no request, or no status for it.
std::optional<Request> request_in(Text message);

}  // namespace parasol::events
