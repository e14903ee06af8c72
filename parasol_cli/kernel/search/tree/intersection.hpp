// The paper's Algorithm 3: adds one transaction to the branches of a weeping tree.
// The mask of each node must end up as an entry that has counted the transaction once.
// docs/mining.md explains the three skips.
#pragma once

#include "search/tree/branch.hpp"
#include "search/tree/masks.hpp"

namespace parasol {

class Intersection {
public:
    struct Outcome {
        std::size_t new_nodes = 0;
        // If no node holds the whole transaction, it needs a branch of its own.
        bool is_inside_a_node = false;
        // SUS spared all other nodes.
        std::size_t visited = 0;
        std::size_t spared_by_dis = 0;
        std::size_t spared_by_dus = 0;
    };

    // The transaction's items ascend. They, and those of the nodes, are below `item_count`.
    Outcome add(Items transaction, Count weight, std::size_t item_count,
                std::span<Branch> branches);

private:
    // A node whose descendants are being visited.
    struct Step {
        std::size_t place;
        std::size_t end;
        Mask mask;
        std::size_t arrivals_before;
        // Whether a child holds the whole mask, and so sees to the mask's entry.
        bool is_covered = false;
    };

    void walk(Branch& branch);
    std::size_t visit(Branch& branch, std::size_t place);
    void leave(Branch& branch);
    void store(Branch& branch, std::size_t place, Mask mask);

    // How many times the transaction counts.
    Count weight_ = 1;
    // A mask is noted once its entry has counted the transaction.
    Masks masks_;
    // A stack of its own, because a tree can be very deep.
    std::vector<Step> path_;
    std::vector<Branch::Arrival> arrivals_;
    Outcome outcome_;
};

}  // namespace parasol
