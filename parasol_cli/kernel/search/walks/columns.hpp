// A table turned on its side: for each item, a bitmap of the rows that hold it.
#pragma once

#include "base/vector_paths.hpp"
#include "search/walks/entry_columns.hpp"
#include "search/walks/long_rows.hpp"

namespace parasol {

// The rows that hold an itemset.
struct RowSet {
    std::vector<Word> transactions;
    EntryColumns::Set entries;
};

// A row of weight 5 has one bit among the words that count 1 and one among those that count 4.
class Columns {
public:
    // One for each thread. What a call returns in it lasts until the next call of that kind.
    struct Scratch {
        std::vector<Count> counts;
        std::vector<Tally> tallies;
        std::vector<Tally> by_item;
        LongRows::Scratch common;
    };

    explicit Columns(const Table& table);

    bool has_long_rows() const { return !long_rows_.empty(); }
    RowSet all_rows() const;
    void intersect(const RowSet& rows, Item item, RowSet& result) const;
    bool all_hold(const RowSet& rows, Item item) const;
    // The tally of each item within `rows`.
    std::span<const Tally> tally(const RowSet& rows, Items items, Scratch& scratch) const;

    // A short list of items that has every item common to the rows, of which there must be some.
    Items maybe_common(const RowSet& rows, Scratch& scratch) const;
    std::vector<std::uint32_t> list_rows(const RowSet& rows) const;
    // Only an estimate, since a row can have several bits.
    std::size_t count_rows(const RowSet& rows) const;

private:
    const Word* column(Item item) const { return bits_.data() + item * words_; }
    std::uint32_t first_row(std::size_t word, Word set_bits) const;
    const Table::Row& any_row(const RowSet& rows) const;
    void pad_to(std::size_t word_multiple);
    void fill();

    const Table& table_;
    const EntryColumns entries_;
    const LongRows long_rows_;
    // The transactions' bitmaps.
    std::size_t words_ = 0;
    std::size_t bits_per_row_ = 1;  // on average, rounded down
    std::vector<std::uint32_t> row_of_bit_;
    std::vector<Word> shifts_;
    std::vector<Word> bits_;
};

}  // namespace parasol
