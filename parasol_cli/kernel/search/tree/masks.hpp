// The masks of one transaction. A node's mask is the part of the transaction that the node holds.
#pragma once

#include "base/basics.hpp"

namespace parasol {

struct Mask {
    std::size_t size = 0;
    // The sum of its items' keys. In a transaction of up to 64 items each key is one bit, and the
    // sum tells masks apart. In a longer one it is only a hash.
    Word key = 0;
};

class Masks {
public:
    // Items ascend, here and in every set, and are below `item_count`.
    void start(Items transaction, std::size_t item_count) {
        for (const Item item : transaction_) key_of_[item] = 0;
        for (const std::size_t place : used_places_) slots_[place] = {};
        used_places_.clear();
        noted_items_.clear();

        transaction_.assign(transaction.begin(), transaction.end());
        key_of_.resize(item_count);
        for (std::size_t place = 0; place < transaction.size(); ++place) {
            key_of_[transaction[place]] = are_keys_exact() ? Word{1} << place : mix(place, 0) | 1;
        }
    }

    Mask of(Items set) const {
        Mask mask;
        for (const Item item : set) {
            mask.key += key_of_[item];
            mask.size += key_of_[item] != 0;
        }
        return mask;
    }

    // The items of the set's mask, until the next call.
    Items items_of(Items set) {
        common_.clear();
        for (const Item item : set) {
            if (key_of_[item] != 0) common_.push_back(item);
        }
        return common_;
    }

    // Notes the set's mask, which must not be empty. Returns whether this is the first time.
    bool note(Mask mask, Items set) {
        std::size_t place = wrapped(mix(mask.key, 0));
        for (; slots_[place].number != no_item; place = wrapped(place + 1)) {
            if (slots_[place].key != mask.key) continue;
            if (are_keys_exact()) return false;
            if (std::ranges::equal(noted_items_[slots_[place].number], items_of(set))) return false;
        }
        slots_[place] = {mask.key, static_cast<std::uint32_t>(used_places_.size())};
        used_places_.push_back(place);
        if (!are_keys_exact()) noted_items_.append(items_of(set));
        if (2 * used_places_.size() > slots_.size()) grow();
        return true;
    }

private:
    struct Slot {
        Word key = 0;
        std::uint32_t number = no_item;
    };

    bool are_keys_exact() const { return transaction_.size() <= word_bits; }
    std::size_t wrapped(std::size_t place) const { return place & (slots_.size() - 1); }

    void grow() {
        std::vector<Slot> old(2 * slots_.size());
        old.swap(slots_);
        for (std::size_t& place : used_places_) {
            const Slot slot = old[place];
            place = wrapped(mix(slot.key, 0));
            while (slots_[place].number != no_item) place = wrapped(place + 1);
            slots_[place] = slot;
        }
    }

    std::vector<Item> transaction_;
    // 0 for an item outside the transaction.
    std::vector<Word> key_of_;
    std::vector<Item> common_;
    // A hash table of the noted masks.
    std::vector<Slot> slots_ = std::vector<Slot>(64);
    std::vector<std::size_t> used_places_;
    ItemLists noted_items_;
};

}  // namespace parasol
