// Finds the bounds of sets of common items. Such items are in nearly every group of a
// SupersetIndex, which would then have to read all of its groups.
#pragma once

#include <optional>

#include "base/entries.hpp"
#include "query/common_items.hpp"

namespace parasol {

class CommonTrie {
public:
    explicit CommonTrie(const Entries& entries);

    bool knows_all(Items set) const {
        return std::ranges::all_of(set, [&](Item item) { return common_.has(item); });
    }
    // The largest bounds among the entries that contain the set, all of whose items are common.
    std::optional<Bounds> bounds(Items set) const;

private:
    // What some entries have between them: their common items, and their largest bounds.
    struct Reach {
        Word items = 0;
        Bounds bounds{};

        void add(const Reach& other);
        bool may_raise(Word set, Bounds best) const;
    };
    // Covers a range of `entries_`. It splits them by the rarest item in which they differ: those
    // without it come first. The nodes lie in one array, each before its descendants.
    struct Node {
        Reach reach;
        std::uint32_t after_descendants;
        // The range, which is left empty unless the node is a leaf.
        std::uint32_t first = 0;
        std::uint32_t end = 0;
    };

    Reach add_node(std::span<const Reach> range);

    CommonItems common_;
    // One for each distinct word of common items, in ascending order.
    std::vector<Reach> entries_;
    std::vector<Node> nodes_;
};

}  // namespace parasol
