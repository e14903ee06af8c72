// A child of the weeping tree's root, with its descendants. The nodes lie in one array, each before
// its descendants, so a walk reads memory in order and skipping a subtree is a jump.
#pragma once

#include "base/entries.hpp"
#include "search/tree/signature.hpp"

namespace parasol {

class Branch {
public:
    struct Node {
        Bounds bounds;
        std::size_t first_item;
        std::uint32_t size;
        std::uint32_t descendants;
    };
    // A node that is to go before the node that is now at `place`.
    struct Arrival {
        std::size_t place;
        Node node;
    };

    // Items ascend, here and in every node.
    Branch(Items top, Bounds bounds, std::uint32_t descendants = 0) : signature_(top) {
        append(top, bounds, descendants);
    }

    // Of the top node, and so of all items in the branch.
    const Signature& signature() const { return signature_; }
    std::size_t size() const { return nodes_.size(); }
    Node& operator[](std::size_t place) { return nodes_[place]; }
    const Node& operator[](std::size_t place) const { return nodes_[place]; }
    Items items(std::size_t place) const {
        return {items_.data() + nodes_[place].first_item, nodes_[place].size};
    }
    // The place after the node's last descendant.
    std::size_t end_of(std::size_t place) const { return place + 1 + nodes_[place].descendants; }

    void prefetch() const {
        __builtin_prefetch(nodes_.data());
        __builtin_prefetch(items_.data());
    }

    void append(Items items, Bounds bounds, std::uint32_t descendants) {
        nodes_.push_back(new_leaf(items, bounds));
        nodes_.back().descendants = descendants;
    }

    // Stores the items of a node that has no place yet.
    Node new_leaf(Items items, Bounds bounds) {
        const std::size_t first_item = items_.size();
        items_.insert(items_.end(), items.begin(), items.end());
        return {bounds, first_item, static_cast<std::uint32_t>(items.size()), 0};
    }

    // The arrivals are in order of place, and their ancestors have counted them already.
    void insert(std::span<const Arrival> arrivals) {
        const std::size_t old_size = nodes_.size();
        nodes_.resize(old_size + arrivals.size());
        Node* unmoved_end = nodes_.data() + old_size;
        Node* moved = nodes_.data() + nodes_.size();
        for (auto arrival = arrivals.rbegin(); arrival != arrivals.rend(); ++arrival) {
            Node* const at = nodes_.data() + arrival->place;
            moved = std::move_backward(at, unmoved_end, moved);
            *--moved = arrival->node;
            unmoved_end = at;
        }
    }

    // A copy of the node and its descendants.
    Branch subtree(std::size_t top) const {
        std::size_t item_count = 0;
        for (std::size_t place = top; place < end_of(top); ++place)
            item_count += nodes_[place].size;
        Branch copy(Signature(items(top)));
        copy.nodes_.reserve(end_of(top) - top);
        copy.items_.reserve(item_count);
        for (std::size_t place = top; place < end_of(top); ++place) {
            copy.append(items(place), nodes_[place].bounds, nodes_[place].descendants);
        }
        return copy;
    }

private:
    explicit Branch(Signature signature) : signature_(signature) {}

    Signature signature_;
    std::vector<Node> nodes_;
    std::vector<Item> items_;
};

}  // namespace parasol
