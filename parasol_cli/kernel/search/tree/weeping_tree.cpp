#include "search/tree/weeping_tree.hpp"

#include "search/tree/planting.hpp"

namespace parasol {

WeepingTree::WeepingTree(OldSummary start, std::size_t k, const Cancel& cancel)
    : k_(k),
      delta_(start.delta),
      size_(start.entries.size()),
      branches_(plant(start.entries, cancel)) {
    // An empty vocabulary numbers the items as the entries do.
    std::vector<Item> items;
    for (const auto name : list_names(start.entries.names)) items.push_back(vocabulary_.use(name));
    for (const Branch& branch : branches_) vocabulary_.use_again(branch.items(0));
    vocabulary_.release(items);
}

void WeepingTree::add(const Block& block, std::span<const Count> floors, const Cancel& cancel) {
    const ItemLists& rows = block.transactions();
    if (floors.size() != rows.size()) throw std::invalid_argument("one floor per transaction");
    std::vector<Item> items;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        cancel.check();
        items.clear();
        for (const Item item : rows[row]) items.push_back(vocabulary_.use(block.names()[item]));
        std::ranges::sort(items);
        if (!items.empty()) add(items, block.weights()[row]);
        vocabulary_.release(items);
        added_ += block.weights()[row];
        prune(floors[row]);
    }
}

void WeepingTree::add(Items transaction, Count weight) {
    const auto outcome = intersection_.add(transaction, weight, vocabulary_.size(), branches_);
    visits_.visited += outcome.visited;
    visits_.spared_by_dis += outcome.spared_by_dis;
    visits_.spared_by_dus += outcome.spared_by_dus;
    visits_.spared_by_sus +=
        size_ - outcome.visited - outcome.spared_by_dis - outcome.spared_by_dus;
    size_ += outcome.new_nodes;
    if (outcome.is_inside_a_node) return;
    // Outside every entry, the bounds were 0 and Δ.
    branches_.emplace_back(transaction, Bounds{weight, delta_ + weight});
    vocabulary_.use_again(transaction);
    ++size_;
}

void WeepingTree::prune(Count floor) {
    if (floor > delta_ && lowest_upper() <= floor) drop_up_to(floor);
    while (size_ > k_) drop_up_to(lowest_upper());
}

// No node is counted less often than its parent, so the lowest is the top of a branch.
Count WeepingTree::lowest_upper() const {
    Count lowest = std::numeric_limits<Count>::max();
    for (const Branch& branch : branches_) lowest = std::min(lowest, branch[0].bounds.upper);
    return lowest;
}

void WeepingTree::drop_up_to(Count threshold) {
    std::vector<Branch> kept;
    kept.reserve(branches_.size());
    for (Branch& branch : branches_) {
        if (branch[0].bounds.upper > threshold) {
            kept.push_back(std::move(branch));
        } else {
            keep_above(threshold, branch, kept);
        }
    }
    branches_ = std::move(kept);
}

// The children of a dropped node take its place among the root's, in their order.
void WeepingTree::keep_above(Count threshold, const Branch& branch, std::vector<Branch>& kept) {
    for (std::size_t place = 0; place < branch.size();) {
        if (const Count upper = branch[place].bounds.upper; upper <= threshold) {
            delta_ = std::max(delta_, upper);
            --size_;
            ++place;
        } else {
            kept.push_back(branch.subtree(place));
            vocabulary_.use_again(branch.items(place));
            place = branch.end_of(place);
        }
    }
    vocabulary_.release(branch.items(0));
}

Entries WeepingTree::entries(const Cancel& cancel) const {
    BoundedSets found;
    for (const Branch& branch : branches_) {
        for (std::size_t place = 0; place < branch.size(); ++place) {
            found.append(branch.items(place), branch[place].bounds);
        }
    }
    return canonical(std::move(found), vocabulary_.names(), cancel);
}

}  // namespace parasol
