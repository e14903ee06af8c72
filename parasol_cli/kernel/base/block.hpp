// The transactions that wait to be mined together.
#pragma once

#include <functional>
#include <string>
#include <utility>

#include "base/dictionary.hpp"
#include "base/weights.hpp"

namespace parasol {

// What a transaction is sorted by before it is mined: its side of a condition, or its time.
using Mark = std::int64_t;

// The records that turned out to be malformed only while they were added, as with a bad weight.
struct Refusals {
    std::size_t records = 0;
    // The first of them as it was written, and what is wrong with it.
    std::string line, cause;
};

// Each row stands for as many transactions as its weight says.
class Block {
public:
    static constexpr std::size_t most_items_at_once = 32;
    // Rows, their items, and the bytes of the distinct items.
    using Load = std::array<std::size_t, 3>;

    explicit Block(std::size_t capacity)
        : budget_{std::min(capacity, item_budget), item_budget, byte_budget} {
        // Untouched pages cost nothing, and growing by copying does.
        transactions_.reserve(0, std::min(capacity, item_budget / 32) * 33);
        if (capacity < large_capacity) return;
        names_.fill_huge_page();
        transactions_.prefer_huge_pages();
    }

    // A block that is never full, to hold a whole batch.
    static Block unbounded() {
        Block block(0);
        block.budget_.fill(std::numeric_limits<std::size_t>::max());
        return block;
    }

    const Dictionary& names() const { return names_; }
    const ItemLists& transactions() const { return transactions_; }
    const Weights& weights() const { return weights_; }
    // The transactions that the rows stand for.
    Count n() const { return weights_.total(transactions_.size()); }
    // One for each transaction, or none at all.
    const std::vector<Mark>& marks() const { return marks_; }
    // Each transaction's record as it was written, or none at all.
    std::span<const std::string> lines() const { return lines_; }
    Load load() const {
        return {transactions_.size(), transactions_.total_items(), names_.total_bytes()};
    }
    // A block ends with the transaction that reaches any part of this, which bounds its memory.
    Load budget() const { return budget_; }
    bool full() const { return !std::ranges::equal(load(), budget_, std::less<>()); }

    // Adds to the open transaction, unless the item is in it already.
    void add_item(std::string_view name) { add_item(Dictionary::Probe(name)); }
    [[gnu::always_inline]] void add_item(const Dictionary::Probe& probe) {
        Dictionary::Slot& slot = names_.slot_for(probe);
        if (slot.note == open_number_) return;
        slot.note = open_number_;
        transactions_.push(slot.item);
    }
    // The same for many items, none of them empty.
    void add_items(std::span<const Dictionary::Probe> probes) {
        const std::uint32_t open_number = open_number_;
        std::array<Item, most_items_at_once> items;
        std::size_t count = 0;
        names_.for_each_slot(probes, [&](Dictionary::Slot& slot) {
            items[count] = slot.item;
            count += std::exchange(slot.note, open_number) != open_number;
        });
        transactions_.push(Items(items).first(count));
    }
    bool has_open_items() { return !transactions_.open_list().empty(); }
    void close_transaction() {
        transactions_.close_list();
        ++open_number_;
    }

    // These three go with the open transaction. If it gets several weights, they multiply.
    void add_weight(Count weight) { weights_.multiply(transactions_.size(), weight); }
    void add_mark(Mark mark) { marks_.push_back(mark); }
    void add_line(std::string_view line) { lines_.emplace_back(line); }

    void forget_lines() { lines_.clear(); }
    // Multiplies the weight of a row that is closed already.
    void weigh(std::size_t row, Count weight) {
        if (row >= transactions_.size()) throw std::out_of_range("no such row");
        weights_.multiply(row, weight);
    }

    void refuse(std::string_view line, std::string_view cause) {
        if (refusals_.records++ == 0) refusals_ = {1, std::string(line), std::string(cause)};
    }
    // Those since the last call.
    Refusals take_refusals() { return std::exchange(refusals_, {}); }

    void extend(const Block& other) {
        weights_.extend(other.weights_, transactions_.size());
        std::vector<Item> numbers = names_.intern_all(other.names_);
        transactions_.extend(other.transactions_, numbers);
        marks_.insert(marks_.end(), other.marks_.begin(), other.marks_.end());
        lines_.insert(lines_.end(), other.lines_.begin(), other.lines_.end());
    }
    // Copies these transactions of another block, with their weights but not their marks, until
    // this one is full. Returns how many it copied.
    std::size_t copy_from(const Block& other, std::span<const std::uint32_t> rows) {
        std::vector<Item> numbers(other.names_.size(), no_item);
        std::size_t copied = 0;
        for (; copied < rows.size() && !full(); ++copied) {
            for (const Item item : other.transactions_[rows[copied]]) {
                if (numbers[item] == no_item) numbers[item] = names_.intern(other.names_[item]);
                transactions_.push(numbers[item]);
            }
            add_weight(other.weights_[rows[copied]]);
            close_transaction();
        }
        return copied;
    }

    // Ends the block, and frees what only adding needs.
    void seal() {
        names_.drop_slots();
        budget_ = {};
    }

    void free_transactions() {
        transactions_ = {};
        weights_ = {};
    }

    // The same transactions with item i called new_names[i]. An empty name drops the item.
    Block renamed(std::span<const std::string_view> new_names) const {
        if (new_names.size() != names_.size()) throw std::invalid_argument("one name an item");
        Block result(0);
        result.transactions_.reserve(transactions_.size(), transactions_.total_items());
        std::vector<Item> numbers(new_names.size(), no_item);
        for (std::size_t item = 0; item < numbers.size(); ++item) {
            if (!new_names[item].empty()) numbers[item] = result.names_.intern(new_names[item]);
        }
        // Two items may get one name, which a transaction holds once.
        std::vector<std::size_t> last_row(result.names_.size(), transactions_.size());
        for (std::size_t row = 0; row < transactions_.size(); ++row) {
            for (const Item item : transactions_[row]) {
                const Item number = numbers[item];
                if (number != no_item && std::exchange(last_row[number], row) != row)
                    result.transactions_.push(number);
            }
            result.close_transaction();
        }
        result.weights_ = weights_;
        result.marks_ = marks_;
        result.lines_ = lines_;
        result.seal();
        return result;
    }

private:
    static constexpr std::size_t item_budget = 4 << 20;
    static constexpr std::size_t byte_budget = 64 << 20;
    static constexpr std::size_t large_capacity = 10'000;

    Load budget_;
    Dictionary names_;
    ItemLists transactions_;
    Weights weights_;
    std::vector<Mark> marks_;
    std::vector<std::string> lines_;
    Refusals refusals_;
    // Noted with each item of the open transaction.
    std::uint32_t open_number_ = 1;
};

}  // namespace parasol
