// The first pass of a search: the value of each item alone, which gives θ a high start.
#pragma once

#include "base/weights.hpp"
#include "search/row_table.hpp"
#include "search/top_k.hpp"

namespace parasol {

// The rows of one side, and the numbers that their items have among all sides.
struct Side {
    const ItemLists& rows;
    std::vector<Item> numbers;
    std::size_t index;
    const Weights* weights = nullptr;  // only the block has these

    // The transactions that a row of the block stands for, or an entry's rank.
    Count weight(std::size_t row) const { return weights ? (*weights)[row] : rows.size() - row; }
};

// Raises θ as far as single items allow, and returns those above it. The others, such as time
// stamps and ids, would keep rows apart that are otherwise the same.
std::vector<Candidate> frequent_items(std::span<const Side> sides, std::size_t item_count,
                                      const Valuation& valuation, TopK& top_k);

}  // namespace parasol
