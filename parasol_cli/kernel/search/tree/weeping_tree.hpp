// The weeping tree of section 6 of the paper, which takes one transaction at a time.
// Each node is an entry. A node's descendants are subsets of it, and its other subsets lie to its
// left. docs/mining.md explains the skips, and tests/reference_tree.py is the same in plain Python.
#pragma once

#include "search/tree/nodes.hpp"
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

    // Adds the transactions in order, and prunes after each with its floor, floor(eps * n).
    // Cancelling stops between two transactions.
    void add(const Block& block, std::span<const Count> floors, const Cancel& cancel);
    void prune(Count floor);

    Count added() const { return added_; }
    Count delta() const { return delta_; }
    std::size_t size() const { return nodes_.size(); }
    Visits visits() const { return visits_; }
    Entries entries(const Cancel& cancel) const;

private:
    // A node on the way down from the root. Its mask is at the same depth in `masks_`.
    struct Step {
        NodeId node;
        Signature mask;
        std::size_t next_child = 0;
        // Whether a child holds the whole mask. It then sees to the mask's entry.
        bool is_covered = false;
        std::uint32_t new_descendants = 0;
    };

    void restore(const Entries& entries, const Cancel& cancel);
    void intersect(Items transaction);
    bool visit_children(Step& step);
    void leave_node();
    void attach(NodeId parent, Items items, Count above_parent, Count error);
    void drop_up_to(Count threshold);

    const std::size_t k_;
    Count delta_;
    Count added_ = 0;
    Visits visits_;
    Vocabulary vocabulary_;
    Nodes nodes_;
    std::vector<Step> path_;
    Masks masks_;
};

}  // namespace parasol
