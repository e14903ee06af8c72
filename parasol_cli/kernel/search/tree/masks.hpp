// The masks on the way down the weeping tree: the transaction, then the part of it that a node
// holds, then the part of that which the node's child holds, and so on.
#pragma once

#include <array>

#include "base/basics.hpp"

namespace parasol {

// One bit for each item of a set. Items may share a bit, so only an answer of no is certain.
class Signature {
public:
    explicit Signature(Items items) {
        for (const Item item : items) {
            words_[item / word_bits % words_.size()] |= Word{1} << item % word_bits;
        }
    }
    bool may_overlap(const Signature& other) const {
        Word both = 0;
        for (std::size_t w = 0; w < words_.size(); ++w) both |= words_[w] & other.words_[w];
        return both != 0;
    }
    bool may_contain(const Signature& other) const {
        Word missing = 0;
        for (std::size_t w = 0; w < words_.size(); ++w) missing |= other.words_[w] & ~words_[w];
        return missing == 0;
    }

private:
    std::array<Word, 4> words_{};
};

// A stack of sets, each a subset of the one below. Items are in no particular order.
class Masks {
public:
    // The stack must be empty. All items, here and later, are below `item_count`.
    void start(Items transaction, std::size_t item_count) {
        masks_holding_.resize(item_count);
        items_.assign(transaction.begin(), transaction.end());
        push(transaction.size());
    }

    Items top() const { return {items_.data() + starts_[depth() - 1], items_.data() + end()}; }
    bool top_equals(Items set) const {
        return set.size() == top().size() &&
               std::ranges::all_of(set, [&](Item item) { return masks_holding_[item] == depth(); });
    }

    // Returns how many items the set shares with the top mask, and keeps them for `push`.
    std::size_t intersect(Items set) {
        if (items_.size() < end() + set.size()) items_.resize(end() + set.size());
        Item* const common = items_.data() + end();
        const std::uint32_t all_masks = depth();
        std::size_t count = 0;
        // Which items are shared is unpredictable, so write each one and count without branching.
        for (const Item item : set) {
            common[count] = item;
            count += masks_holding_[item] == all_masks;
        }
        return count;
    }
    // Makes the `count` items of the last intersection the top mask.
    void push(std::size_t count) {
        starts_.push_back(end() + count);
        for (const Item item : top()) ++masks_holding_[item];
    }
    void pop() {
        for (const Item item : top()) --masks_holding_[item];
        starts_.pop_back();
    }

private:
    std::uint32_t depth() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
    std::size_t end() const { return starts_.back(); }

    std::vector<Item> items_;
    std::vector<std::size_t> starts_{0};
    std::vector<std::uint32_t> masks_holding_;
};

}  // namespace parasol
