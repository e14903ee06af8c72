// Counts single items, apart from the itemsets. That needs no search, so the error stays small.
#pragma once

#include "base/block.hpp"
#include "base/entries.hpp"

namespace parasol {

// For each of the entries' items, the largest bounds among the entries that hold it.
std::vector<Bounds> item_bounds(const Entries& entries);

// An item is kept if it is among the `commonest`. So is one with a count above `floor`, as long as
// it is among the `most`.
struct ItemLimits {
    std::size_t commonest;
    Count floor;
    std::size_t most;
};

// Adds up the counts of items from several sources.
class ItemCounter {
public:
    // Of any summary. An item that the entries lack has a count of at most `delta`.
    void add_summary(const Entries& entries, Count delta);
    // Each range of rows runs from a start up to a stop.
    void add_rows(const Block& block, std::span<const std::pair<std::size_t, std::size_t>> ranges);

    // One entry for each item that is kept, and the most that any other item can have.
    std::pair<Entries, Count> pruned(ItemLimits limits) const;

private:
    // `surplus` is how far the upper bound lies above that of an item which the source lacks.
    struct Tally {
        Count lower = 0;
        Count surplus = 0;
    };
    void add(std::string_view name, Tally more);

    Dictionary names_;
    std::vector<Tally> tallies_;
    Count delta_ = 0;
};

}  // namespace parasol
