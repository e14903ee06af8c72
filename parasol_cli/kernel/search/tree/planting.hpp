// Arranges a summary's entries as the branches of a weeping tree.
#pragma once

#include "search/tree/branch.hpp"

namespace parasol {

// Longest first, each entry goes to the end of the left-most chain of its supersets.
std::vector<Branch> plant(const Entries& entries, const Cancel& cancel);

}  // namespace parasol
