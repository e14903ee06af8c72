// Drops the entries that a superset can stand in for.
#pragma once

#include "base/entries.hpp"

namespace parasol {

// Δ-compression: an entry goes if a kept superset's lower bound is within `tolerance` of its upper.
Entries compress(const Entries& entries, Count tolerance, const Cancel& cancel);

// The entries that no other entry contains.
Entries maximal(const Entries& entries, const Cancel& cancel);

}  // namespace parasol
