// The masked messages that a summary of templates or events knows.
#pragma once

#include "base/entries.hpp"

namespace parasol {

// A shape is a message's tokens, and its item for each of some fields, which are given by how they
// start: `level=`. No line has two items of one such field.
using Prefixes = std::span<const std::string_view>;

// The shapes of the entries that have all of a shape, and the `required` items. No line holds two.
Entries whole_shapes(const Entries& entries, Prefixes fields, Items required, const Cancel& cancel);

// The entries that lack part of a shape and have lines which no fuller entry accounts for. Those
// are lines whose whole shape was pruned. The bounds estimate their number, and prove nothing.
Entries partial_shapes(const Entries& entries, Prefixes fields, const Cancel& cancel);

}  // namespace parasol
