// A table turned on its side: for each item, a bitmap of the rows that hold it.
#pragma once

#include "table.hpp"
#include "vector_paths.hpp"

namespace parasol {

// The rows that hold an itemset.
struct RowSet {
    struct EntryWord {
        std::size_t index;
        Word bits;
    };

    std::vector<Word> transactions;
    // Few entries hold any one itemset, so only the words that are not zero are listed.
    std::array<std::vector<EntryWord>, summary_sides> entries;
};

// A row of weight 5 has one bit among the words that count 1 and one among those that count 4.
class Columns {
public:
    explicit Columns(const Table& table);

    RowSet all_rows() const;
    void intersect(const RowSet& rows, Item item, RowSet& result) const;
    bool all_hold(const RowSet& rows, Item item) const;
    // The tally of each item within `rows`. `counts` is scratch space.
    void tally(const RowSet& rows, Items items, std::vector<Count>& counts,
               std::vector<Tally>& tallies) const;

    // One of the rows, which must not be empty: an entry if possible, since entries are short.
    const Table::Row& any_row(const RowSet& rows) const;
    std::vector<std::uint32_t> list_rows(const RowSet& rows) const;
    static std::size_t count_bits(const RowSet& rows);

private:
    struct Part {
        std::size_t words = 0;
        std::vector<std::uint32_t> row_of_bit;
        std::vector<Word> bits;

        const Word* column(Item item) const { return bits.data() + item * words; }
        std::uint32_t first_row(std::size_t word, Word set_bits) const;
        void pad_to(std::size_t word_multiple);
        void fill(const Table& table);
    };

    const Table& table_;
    Part transactions_;
    std::vector<Word> shifts_;
    Part entries_;
    std::array<std::size_t, summary_sides + 1> side_starts_{};
};

}  // namespace parasol
