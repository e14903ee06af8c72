#include "query/common_trie.hpp"

#include <bit>

namespace parasol {
namespace {

constexpr std::size_t largest_leaf = 8;

std::vector<std::size_t> frequencies_in(const Entries& entries) {
    std::vector<std::size_t> frequencies(entries.names.size());
    for (const Item item : entries.sets.all_items()) ++frequencies[item];
    return frequencies;
}

}  // namespace

void CommonTrie::Reach::add(const Reach& other) {
    items |= other.items;
    bounds.lower = std::max(bounds.lower, other.bounds.lower);
    bounds.upper = std::max(bounds.upper, other.bounds.upper);
}

bool CommonTrie::Reach::may_raise(Word set, Bounds best) const {
    return (items & set) == set && (bounds.upper > best.upper || bounds.lower > best.lower);
}

CommonTrie::CommonTrie(const Entries& entries) : common_(frequencies_in(entries)) {
    std::vector<Reach> all(entries.size());
    for (std::size_t row = 0; row < entries.size(); ++row) {
        all[row] = {common_.bits_of(entries.sets[row]), entries.bounds[row]};
    }
    std::ranges::sort(all, {}, &Reach::items);
    for (const Reach& entry : all) {
        if (entries_.empty() || entries_.back().items != entry.items) entries_.emplace_back();
        entries_.back().add(entry);
    }
    add_node(entries_);
}

// Each level settles one more bit, so the recursion is at most 64 deep.
CommonTrie::Reach CommonTrie::add_node(std::span<const Reach> range) {
    const std::size_t place = nodes_.size();
    nodes_.emplace_back();
    Node node{};
    if (range.size() <= largest_leaf) {
        for (const Reach& entry : range) node.reach.add(entry);
        node.first = static_cast<std::uint32_t>(range.data() - entries_.data());
        node.end = static_cast<std::uint32_t>(node.first + range.size());
    } else {
        const Word rarest = std::bit_floor(range.front().items ^ range.back().items);
        const auto lacks_it = [&](const Reach& entry) { return !(entry.items & rarest); };
        const auto middle = std::ranges::partition_point(range, lacks_it);
        node.reach.add(add_node({range.begin(), middle}));
        node.reach.add(add_node({middle, range.end()}));
    }
    node.after_descendants = static_cast<std::uint32_t>(nodes_.size());
    nodes_[place] = node;
    return node.reach;
}

// The smallest superset comes first and usually has the largest bounds, which rules out the rest.
std::optional<Bounds> CommonTrie::bounds(Items set) const {
    const Word wanted = common_.bits_of(set);
    Reach found;
    for (std::size_t place = 0; place < nodes_.size();) {
        const Node& node = nodes_[place];
        if (!node.reach.may_raise(wanted, found.bounds)) {
            place = node.after_descendants;
            continue;
        }
        for (std::size_t entry = node.first; entry < node.end; ++entry) {
            if ((entries_[entry].items & wanted) == wanted) found.add(entries_[entry]);
        }
        ++place;
    }
    return found.items ? std::optional(found.bounds) : std::nullopt;
}

}  // namespace parasol
