// The weeping tree of section 6 of the paper, which takes one transaction at a time.
// Each node is an entry. A node's descendants are subsets of it, and its other subsets lie to its
// left. The root's children are `branch`es, `intersection` adds a transaction to them, and
// `planting` makes them from a summary. tests/reference_tree.py is the same in plain Python.
#pragma once

#include "search/tree/intersection.hpp"
#include "search/tree/vocabulary.hpp"
#include "search/update.hpp"

namespace parasol {

// Over all transactions, the nodes that were intersected and those that each skip spared.
struct Visits {
    Count visited = 0;
    Count spared_by_dis = 0;
    Count spared_by_dus = 0;
    Count spared_by_sus = 0;
};

// For one thread at a time. After running out of memory it must not be used again.
class WeepingTree {
public:
    // The entries must be closed under intersection, as the result of a block update is.
    WeepingTree(OldSummary start, std::size_t k, const Cancel& cancel);
    WeepingTree(const WeepingTree&) = delete;

    // Adds the rows in order, each with all of its weight, and prunes after each with its floor,
    // floor(eps * n). Cancelling stops between two rows.
    void add(const Block& block, std::span<const Count> floors, const Cancel& cancel);
    void prune(Count floor);

    Count added() const { return added_; }
    Count delta() const { return delta_; }
    std::size_t size() const { return size_; }
    Visits visits() const { return visits_; }
    Entries entries(const Cancel& cancel) const;

private:
    void add(Items transaction, Count weight);
    Count lowest_upper() const;
    void drop_up_to(Count threshold);
    void keep_above(Count threshold, const Branch& branch, std::vector<Branch>& kept);

    const std::size_t k_;
    Count delta_;
    Count added_ = 0;
    std::size_t size_;
    Visits visits_;
    // Counts the uses of items by the branches' top nodes, which hold all items of the others.
    Vocabulary vocabulary_;
    std::vector<Branch> branches_;
    Intersection intersection_;
};

}  // namespace parasol
