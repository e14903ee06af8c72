// The transactions that wait to be mined together.
#pragma once

#include "dictionary.hpp"

namespace parasol {

class Block {
public:
    // A block ends with the transaction that reaches either budget, which bounds its memory.
    static constexpr std::size_t item_budget = 4 << 20;
    static constexpr std::size_t byte_budget = 64 << 20;

    explicit Block(std::size_t capacity) : capacity_(capacity) {
        // Untouched pages cost nothing, and growing by copying does.
        transactions_.reserve(0, std::min(capacity, item_budget / 32) * 33);
    }

    const Dictionary& names() const { return names_; }
    const ItemLists& transactions() const { return transactions_; }
    bool full() const {
        return transactions_.size() >= std::min(capacity_, item_budget) ||
               transactions_.total_items() >= item_budget || names_.total_bytes() >= byte_budget;
    }

    // Adds to the open transaction, unless the item is in it already.
    void add_item(std::string_view name) { add_item(Dictionary::Probe(name)); }
    [[gnu::always_inline]] void add_item(const Dictionary::Probe& probe) {
        Dictionary::Slot& slot = names_.slot_for(probe);
        if (slot.note == open_number_) return;
        slot.note = open_number_;
        transactions_.push(slot.item);
    }
    bool has_open_items() { return !transactions_.open_list().empty(); }
    void close_transaction() {
        transactions_.close_list();
        ++open_number_;
    }

    // Ends the block, and frees what only adding needs.
    void seal() {
        names_.drop_slots();
        capacity_ = 0;
    }

    void free_transactions() { transactions_ = {}; }

    // The same transactions with item i called new_names[i]. An empty name drops the item.
    Block renamed(std::span<const std::string_view> new_names) const {
        if (new_names.size() != names_.size()) throw std::invalid_argument("one name an item");
        Block result(0);
        for (std::size_t row = 0; row < transactions_.size(); ++row) {
            for (const Item item : transactions_[row]) {
                if (!new_names[item].empty()) result.add_item(new_names[item]);
            }
            result.close_transaction();
        }
        result.seal();
        return result;
    }

private:
    std::size_t capacity_;
    Dictionary names_;
    ItemLists transactions_;
    // Noted with each item of the open transaction.
    std::uint32_t open_number_ = 1;
};

}  // namespace parasol
