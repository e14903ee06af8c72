#include "search/tree/weeping_tree.hpp"

namespace parasol {

WeepingTree::WeepingTree(OldSummary start, std::size_t k, const Cancel& cancel)
    : k_(k), delta_(start.delta) {
    restore(start.entries, cancel);
}

void WeepingTree::add(const Block& block, std::span<const Count> floors, const Cancel& cancel) {
    const ItemLists& rows = block.transactions();
    if (floors.size() != rows.size()) throw std::invalid_argument("one floor per transaction");
    std::vector<Item> transaction;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        cancel.check();
        transaction.clear();
        for (const Item item : rows[row])
            transaction.push_back(vocabulary_.use(block.names()[item]));
        if (!transaction.empty()) intersect(transaction);
        vocabulary_.release(transaction);
        ++added_;
        prune(floors[row]);
    }
}

// The paper's Algorithm 3, with a stack of its own because a tree can be very deep.
void WeepingTree::intersect(Items transaction) {
    const auto accounted_for = [&] {
        return visits_.visited + visits_.spared_by_dis + visits_.spared_by_dus;
    };
    const Count with_every_node = accounted_for() + size();
    masks_.start(transaction, vocabulary_.size());
    path_.push_back({Nodes::root, Signature(transaction)});
    while (!path_.empty()) {
        Step& step = path_.back();
        if (visit_children(step)) {
            const NodeId child = nodes_[step.node].children[step.next_child - 1].node;
            path_.push_back({child, Signature(masks_.top())});
        } else {
            leave_node();
        }
    }
    visits_.spared_by_sus += with_every_node - accounted_for();
}

// Goes on through the node's children. Returns true, with a new top mask, to descend into one.
bool WeepingTree::visit_children(Step& step) {
    const std::span<Link> children = nodes_[step.node].children;
    const std::size_t mask_size = masks_.top().size();
    // SUS: no subset of the mask lies to the right of a child that holds all of it.
    while (!step.is_covered && step.next_child < children.size()) {
        Link& child = children[step.next_child++];
        ++visits_.visited;
        const bool may_overlap = child.signature.may_overlap(step.mask);
        const std::size_t common = may_overlap ? masks_.intersect(nodes_[child.node].items) : 0;
        step.is_covered = common == mask_size;
        if (common == 0) {
            // DUS: nothing in common with the child means nothing with its descendants.
            visits_.spared_by_dus += child.descendants;
        } else if (common == nodes_[child.node].items.size()) {
            // DIS: the child is inside the transaction, and so are its descendants.
            ++child.above_parent;
            visits_.spared_by_dis += child.descendants;
        } else {
            // Masking: below the child, only the common items can matter.
            masks_.push(common);
            return true;
        }
    }
    return false;
}

// The first node to be left with a given mask is the smallest that holds it, and so has its bounds.
void WeepingTree::leave_node() {
    Step step = path_.back();
    path_.pop_back();
    if (!step.is_covered && !nodes_.has_top_of(masks_)) {
        if (step.node == Nodes::root) {
            // Outside every entry the bounds were 0 and Δ.
            attach(step.node, masks_.top(), delta_ + 1, delta_);
        } else {
            attach(step.node, masks_.top(), 1, nodes_[step.node].error);
        }
        ++step.new_descendants;
    }
    masks_.pop();
    if (step.new_descendants == 0 || path_.empty()) return;
    Step& parent = path_.back();
    parent.new_descendants += step.new_descendants;
    nodes_[parent.node].children[parent.next_child - 1].descendants += step.new_descendants;
}

void WeepingTree::attach(NodeId parent, Items items, Count above_parent, Count error) {
    const NodeId node = nodes_.create(items, error);
    nodes_[parent].children.push_back({Signature(items), above_parent, node});
    vocabulary_.use_again(items);
}

// No node is counted less often than its parent, so the lowest level is among the root's children.
void WeepingTree::prune(Count floor) {
    if (floor > delta_) drop_up_to(floor);
    while (size() > k_) {
        const std::vector<Link>& top_level = nodes_[Nodes::root].children;
        drop_up_to(std::ranges::min_element(top_level, {}, &Link::above_parent)->above_parent);
    }
}

// A dropped node's children take its place among the root's, in their order.
void WeepingTree::drop_up_to(Count threshold) {
    std::vector<Link>& top_level = nodes_[Nodes::root].children;
    const auto is_dropped = [&](const Link& link) { return link.above_parent <= threshold; };
    const auto first_dropped = std::ranges::find_if(top_level, is_dropped);
    // The left-most is at the back.
    std::vector<Link> waiting(top_level.rbegin(), std::make_reverse_iterator(first_dropped));
    top_level.erase(first_dropped, top_level.end());
    while (!waiting.empty()) {
        const Link link = waiting.back();
        waiting.pop_back();
        if (!is_dropped(link)) {
            top_level.push_back(link);
            continue;
        }
        const Count upper = link.above_parent;
        delta_ = std::max(delta_, upper);
        const Node& node = nodes_[link.node];
        for (auto child = node.children.rbegin(); child != node.children.rend(); ++child) {
            waiting.push_back(*child);
            waiting.back().above_parent += upper;
        }
        vocabulary_.release(node.items);
        nodes_.destroy(link.node);
    }
}

}  // namespace parasol
