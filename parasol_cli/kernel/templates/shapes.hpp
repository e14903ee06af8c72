// The masked messages that a templates summary knows, and the rules that they match.
#pragma once

#include "base/entries.hpp"

namespace parasol {

// The entries that have every token of their message and the `required` fields, without any field.
// No line holds two of them.
Entries whole_shapes(const Entries& entries, Items required, const Cancel& cancel);

// The entries that lack tokens and have lines which no fuller entry accounts for. Those are lines
// whose whole shape was pruned. The bounds are estimates of their number, and prove nothing.
Entries partial_shapes(const Entries& entries, const Cancel& cancel);

// For each shape, the place of the first rule that it holds, or the number of rules if none.
std::vector<std::size_t> first_rules(const Entries& shapes, const ItemLists& rules);

}  // namespace parasol
