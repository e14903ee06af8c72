// Where the weeping tree's nodes are stored. They refer to each other by number, so that freeing a
// deep tree needs no recursion.
#pragma once

#include <unordered_map>

#include "search/tree/masks.hpp"

namespace parasol {

using NodeId = std::uint32_t;

// What a parent knows of a child: enough to skip it, count it or prune it without reading it.
struct Link {
    Signature signature;
    // The child's upper bound minus its parent's, so adding one here counts a whole subtree.
    // A child of the root has its upper bound itself.
    Count above_parent;
    NodeId node;
    std::uint32_t descendants = 0;
};

struct Node {
    std::vector<Item> items;
    std::vector<Link> children;
    Count error = 0;  // the upper bound minus the lower
};

class Nodes {
public:
    // It has no items, and is not counted.
    static constexpr NodeId root = 0;

    std::size_t size() const { return by_hash_.size(); }
    Node& operator[](NodeId id) { return nodes_[id]; }
    const Node& operator[](NodeId id) const { return nodes_[id]; }

    // Whether some node's items are those of the top mask.
    bool has_top_of(const Masks& masks) const {
        for (auto [at, end] = by_hash_.equal_range(hash_of(masks.top())); at != end; ++at) {
            if (masks.top_equals(nodes_[at->second].items)) return true;
        }
        return false;
    }

    // References to other nodes do not outlast this call.
    NodeId create(Items items, Count error) {
        if (unused_.empty()) {
            if (nodes_.size() == std::numeric_limits<NodeId>::max()) throw std::bad_alloc();
            unused_.push_back(static_cast<NodeId>(nodes_.size()));
            nodes_.emplace_back();
        }
        const NodeId id = unused_.back();
        unused_.pop_back();
        nodes_[id] = {{items.begin(), items.end()}, {}, error};
        by_hash_.emplace(hash_of(items), id);
        return id;
    }

    void destroy(NodeId id) {
        auto at = by_hash_.equal_range(hash_of(nodes_[id].items)).first;
        while (at->second != id) ++at;
        by_hash_.erase(at);
        nodes_[id] = {};
        unused_.push_back(id);
    }

private:
    // A sum, because items are in no particular order.
    static std::uint64_t hash_of(Items items) {
        std::uint64_t sum = 0;
        for (const Item item : items) sum += mix(item, item);
        return sum;
    }

    std::vector<Node> nodes_{Node{}};
    std::vector<NodeId> unused_;
    std::unordered_multimap<std::uint64_t, NodeId> by_hash_;
};

}  // namespace parasol
