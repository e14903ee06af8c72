// For each item, a bitmap of the old entries that hold it, best entry first.
#pragma once

#include <bit>

#include "search/row_table.hpp"

namespace parasol {

// No one set of bitmaps takes more than this.
inline constexpr std::size_t largest_bitmap_bytes = 64 << 20;

class EntryColumns {
public:
    struct IndexedWord {
        std::size_t index;
        Word bits;
    };
    // Few entries hold any one itemset, so only the words that are not zero are listed.
    using Set = std::array<std::vector<IndexedWord>, summary_sides>;

    explicit EntryColumns(const Table& table);

    Set all() const;
    void intersect(const Set& entries, Item item, Set& result) const;
    bool all_hold(const Set& entries, Item item) const;
    // Enters, for each item, the best of these entries that holds it. `by_item` is scratch space.
    void tally(const Set& entries, Items items, std::span<Tally> tallies,
               std::vector<Tally>& by_item) const;

    std::uint32_t first_row(IndexedWord word) const {
        return row_of_bit_[word.index * word_bits + std::countr_zero(word.bits)];
    }
    template <typename Visit>
    void for_each_row(const Set& entries, Visit visit) const {
        for (const auto& side : entries) {
            for (IndexedWord word : side) {
                for (; word.bits; word.bits &= word.bits - 1) visit(first_row(word));
            }
        }
    }

private:
    Word word_of(Item item, std::size_t index) const;
    void tally_by_row(const Set& entries, Items items, std::span<Tally> tallies,
                      std::vector<Tally>& by_item) const;

    const Table& table_;
    std::vector<std::uint32_t> row_of_bit_;
    std::array<std::size_t, summary_sides + 1> side_starts_{};
    std::size_t words_ = 0;
    // Whole bitmaps, or else, where those would be too large or nearly empty, their words that are
    // not zero.
    std::vector<Word> dense_;
    std::vector<std::vector<IndexedWord>> sparse_;
};

}  // namespace parasol
