// Leaves out the changes that mostly repeat a larger one, in items and in transactions.
#pragma once

#include "query/changes.hpp"

namespace parasol {

// The first `most` of the changes that stay, as places in their list.
std::vector<std::size_t> fold(Changes& changes, std::size_t most, const Cancel& cancel);

}  // namespace parasol
