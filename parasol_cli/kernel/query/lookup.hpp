// Answers questions about any itemset: its bounds in a summary, its count in a block.
#pragma once

#include <optional>

#include "base/block.hpp"
#include "base/entries.hpp"
#include "query/common_trie.hpp"
#include "query/superset_index.hpp"

namespace parasol {

class Lookup {
public:
    explicit Lookup(const Entries& entries);

    const Dictionary& names() const { return entries_.names; }
    // The largest lower and upper bounds among the entries that contain the set, if any does.
    std::optional<Bounds> bounds(Items set);
    // The items that share an entry with `set` whose upper bound is at least `min_upper`.
    std::vector<Item> companions(Items set, Count min_upper);

private:
    template <typename Visit>
    void for_each_holder(Items set, Visit visit);

    const Entries& entries_;
    SupersetIndex index_;
    std::vector<Count> best_lower_from_;
    std::vector<char> is_listed_;
    // Built once enough has been asked to pay for it.
    std::optional<CommonTrie> trie_;
    std::size_t questions_ = 0;
};

// For each entry, the number of the block's transactions that hold it.
std::vector<Count> count_entries(const Entries& entries, const Block& block, const Cancel& cancel);

}  // namespace parasol
