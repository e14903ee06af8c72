#include "search/tree/intersection.hpp"

namespace parasol {
namespace {

std::size_t first_overlapping(std::span<const Branch> branches, std::size_t place,
                              const Signature& signature) {
    while (place < branches.size() && !branches[place].signature().may_overlap(signature)) ++place;
    return place;
}

}  // namespace

Intersection::Outcome Intersection::add(Items transaction, Count weight, std::size_t item_count,
                                        std::span<Branch> branches) {
    masks_.start(transaction, item_count);
    weight_ = weight;
    outcome_ = {};
    // The root's mask is the whole transaction.
    path_.assign({{0, 0, masks_.of(transaction), 0}});

    const Signature signature(transaction);
    std::size_t place = first_overlapping(branches, 0, signature);
    std::size_t done = 0;
    while (!path_[0].is_covered) {
        // In a sparse stream most branches have nothing in common with it, and are never read.
        for (const Branch& disjoint : branches.subspan(done, place - done)) {
            outcome_.spared_by_dus += disjoint.size() - 1;
        }
        outcome_.visited += place - done;
        if (place == branches.size()) break;
        // The next branch is fetched from memory while this one is walked.
        done = place + 1;
        const std::size_t next = first_overlapping(branches, done, signature);
        if (next < branches.size()) branches[next].prefetch();
        walk(branches[place]);
        place = next;
    }
    outcome_.is_inside_a_node = path_[0].is_covered;
    return outcome_;
}

void Intersection::walk(Branch& branch) {
    std::size_t place = visit(branch, 0);
    while (path_.size() > 1) {
        const Step& step = path_.back();
        if (place < step.end && !step.is_covered) {
            place = visit(branch, place);
            continue;
        }
        // SUS: no subset of the mask lies to the right of a child that holds all of it.
        place = step.end;
        leave(branch);
    }
    if (arrivals_.empty()) return;
    branch.insert(arrivals_);
    outcome_.new_nodes += arrivals_.size();
    arrivals_.clear();
}

// Returns the place of the next node to consider.
inline std::size_t Intersection::visit(Branch& branch, std::size_t place) {
    ++outcome_.visited;
    const Mask mask = masks_.of(branch.items(place));
    const std::size_t end = branch.end_of(place);
    path_.back().is_covered = mask.size == path_.back().mask.size;
    if (mask.size == 0) {
        // DUS: nothing in common with the node means nothing with its descendants.
        outcome_.spared_by_dus += branch[place].descendants;
    } else if (mask.size == branch[place].size) {
        // DIS: the node is inside the transaction, and so are its descendants.
        outcome_.spared_by_dis += branch[place].descendants;
        for (std::size_t member = place; member < end; ++member) {
            branch[member].bounds.lower += weight_;
            branch[member].bounds.upper += weight_;
            masks_.note(masks_.of(branch.items(member)), branch.items(member));
        }
    } else if (branch[place].descendants == 0) {
        const std::size_t arrivals_before = arrivals_.size();
        store(branch, place, mask);
        branch[place].descendants = static_cast<std::uint32_t>(arrivals_.size() - arrivals_before);
    } else {
        // Masking: below the node, only the items of its mask can matter.
        path_.push_back({place, end, mask, arrivals_.size()});
        return place + 1;
    }
    return end;
}

inline void Intersection::leave(Branch& branch) {
    const Step& step = path_.back();
    if (!step.is_covered) store(branch, step.place, step.mask);
    const std::size_t arrived = arrivals_.size() - step.arrivals_before;
    branch[step.place].descendants += static_cast<std::uint32_t>(arrived);
    path_.pop_back();
}

// Makes the mask the node's last child, unless it is an entry already. Subsets are finished before
// their supersets, so such an entry has been counted by now, and if there is none, this node is the
// smallest that holds the mask and has its bounds.
inline void Intersection::store(Branch& branch, std::size_t place, Mask mask) {
    if (!masks_.note(mask, branch.items(place))) return;
    const auto [lower, upper] = branch[place].bounds;
    const Items items = masks_.items_of(branch.items(place));
    arrivals_.push_back(
        {branch.end_of(place), branch.new_leaf(items, {lower + weight_, upper + weight_})});
}

}  // namespace parasol
