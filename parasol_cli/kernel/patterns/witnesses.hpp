// Chooses the few lines that a summary keeps to show its itemsets in reading order.
#pragma once

#include "base/entries.hpp"

namespace parasol {

// A witness of an itemset is a line that holds all of it. Going down the entries, this takes the
// first candidate that is a witness of each one that has none yet, until a budget is spent.
// Returns the rows of the candidates, in the order in which they were taken.
std::vector<std::size_t> choose_witnesses(const Entries& entries, const ItemLists& candidates);

}  // namespace parasol
