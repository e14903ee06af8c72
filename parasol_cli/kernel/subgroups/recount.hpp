// The last pass: exact counts of a few groups, and of how they overlap.
#pragma once

#include "subgroups/table.hpp"

namespace parasol::subgroups {

class Recount {
public:
    Recount(const AtomVocabulary& vocabulary, std::vector<Group> groups);
    void add(const Chunk& chunk);

    // For each group: its transactions, and the items that all of them hold, in the first's order.
    std::vector<Counts> counts;
    std::vector<std::vector<std::string>> shared_items;
    // Each set of groups, by their numbers, with the transactions that are in just these.
    std::vector<std::pair<std::vector<Item>, Counts>> overlaps() const;

private:
    // A set of groups: those of an earlier cell, and one more. Cell 0 is the empty set.
    struct Cell {
        Item parent;
        Item group;
        Counts counts{};
    };

    Item cell_with(Item cell, Item group);
    void keep_shared_items(Item group, const Chunk& chunk, const RowBits& rows);

    const AtomVocabulary& vocabulary_;
    std::vector<Group> groups_;
    std::vector<Cell> cells_{{0, 0}};
    std::map<std::pair<Item, Item>, Item> cell_numbers_;
};

}  // namespace parasol::subgroups
