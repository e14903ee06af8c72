// Finds what Docker, Kubernetes or syslog has put in front of a program's own line.
#pragma once

#include <string_view>

namespace parasol {

// The size of the prefix with the spaces after it, or 0 if there is none. Prefixes may be stacked,
// as in "web-1  | 2026-01-01T00:00:00Z ".
std::size_t log_prefix_size(std::string_view line);

}  // namespace parasol
