// A bitmap of items for each transaction of a table whose transactions are long. Only an item of
// every row can join a closure, and a few of these bitmaps rule out nearly all the others.
#pragma once

#include "search/row_table.hpp"

namespace parasol {

class LongRows {
public:
    // Below this many items, trying each item of one row is as quick.
    static constexpr std::size_t long_row = 256;

    struct Scratch {
        std::vector<Word> bits;
        std::vector<Item> items;
    };

    // Stays empty unless the transactions are long on average.
    explicit LongRows(const Table& table);
    bool empty() const { return bits_.empty(); }

    // The items that all of these transactions hold. There must be at least one transaction.
    Items common_items(std::span<const std::uint32_t> rows, Scratch& scratch) const;

private:
    std::size_t first_row_;
    std::size_t words_;
    std::vector<Word> bits_;
};

}  // namespace parasol
