// The entries of a summary, in the one order that makes equal summaries equal bytes.
#pragma once

#include "base/dictionary.hpp"

namespace parasol {

// Itemsets with their bounds, in any order.
struct BoundedSets {
    ItemLists sets;
    std::vector<Bounds> bounds;

    std::size_t size() const { return bounds.size(); }
    void append(Items set, Bounds its_bounds) {
        sets.append(set);
        bounds.push_back(its_bounds);
    }
    void clear() {
        sets.clear();
        bounds.clear();
    }
};

// Every name is in use and items are numbered in byte order. Each set ascends. Entries run from
// the highest upper bound down, then from the highest lower bound, then by their items.
struct Entries : BoundedSets {
    Dictionary names;
};

// Puts sets whose items index `names` into the order of Entries.
Entries canonical(BoundedSets found, std::span<const std::string_view> names, const Cancel& cancel);

// The given rows of `entries`.
Entries subset(const Entries& entries, std::span<const std::size_t> rows, const Cancel& cancel);

std::vector<std::string_view> list_names(const Dictionary& names);

}  // namespace parasol
