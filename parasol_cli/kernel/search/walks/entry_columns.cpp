#include "search/walks/entry_columns.hpp"

namespace parasol {

// Bitmaps that are emptier than this are slower to probe than the entries are to read.
constexpr std::size_t most_words_per_cell = 4;

EntryColumns::EntryColumns(const Table& table) : table_(table) {
    std::uint32_t row = 0;
    std::size_t cells = 0;
    for (std::size_t side = 0; side < summary_sides; ++side) {
        for (; row < table.rows.size() && table.rows[row].side == side; ++row) {
            row_of_bit_.push_back(row);
            cells += table.rows[row].size;
        }
        words_ = side_starts_[side + 1] = (row_of_bit_.size() + word_bits - 1) / word_bits;
        row_of_bit_.resize(words_ * word_bits, no_item);
    }

    const std::size_t all_words = table.item_count * words_;
    if (all_words <= std::min(largest_bitmap_bytes / sizeof(Word), most_words_per_cell * cells)) {
        dense_.resize(all_words);
    } else {
        sparse_.resize(table.item_count);
    }
    for (std::size_t bit = 0; bit < row_of_bit_.size(); ++bit) {
        if (row_of_bit_[bit] == no_item) continue;
        const IndexedWord word{bit / word_bits, Word{1} << bit % word_bits};
        for (const Item item : table.items(table.rows[row_of_bit_[bit]])) {
            if (sparse_.empty()) {
                dense_[item * words_ + word.index] |= word.bits;
            } else if (!sparse_[item].empty() && sparse_[item].back().index == word.index) {
                sparse_[item].back().bits |= word.bits;
            } else {
                sparse_[item].push_back(word);
            }
        }
    }
}

inline Word EntryColumns::word_of(Item item, std::size_t index) const {
    if (sparse_.empty()) [[likely]]
        return dense_[item * words_ + index];
    const auto found = std::ranges::lower_bound(sparse_[item], index, {}, &IndexedWord::index);
    return found != sparse_[item].end() && found->index == index ? found->bits : 0;
}

EntryColumns::Set EntryColumns::all() const {
    Set entries;
    for (std::size_t side = 0; side < summary_sides; ++side) {
        for (std::size_t word = side_starts_[side]; word < side_starts_[side + 1]; ++word) {
            entries[side].push_back({word, ~Word{0}});
        }
    }
    return entries;
}

void EntryColumns::intersect(const Set& entries, Item item, Set& result) const {
    for (std::size_t side = 0; side < summary_sides; ++side) {
        auto& kept = result[side];
        kept.resize(entries[side].size());
        std::size_t count = 0;
        for (const auto [index, bits] : entries[side]) {
            const Word both = bits & word_of(item, index);
            kept[count] = {index, both};
            count += both != 0;
        }
        kept.resize(count);
    }
}

bool EntryColumns::all_hold(const Set& entries, Item item) const {
    for (const auto& side : entries) {
        for (const auto [index, bits] : side) {
            if (bits & ~word_of(item, index)) return false;
        }
    }
    return true;
}

void EntryColumns::tally(const Set& entries, Items items, std::span<Tally> tallies,
                         std::vector<Tally>& by_item) const {
    if (!sparse_.empty()) return tally_by_row(entries, items, tallies, by_item);
    for (std::size_t side = 0; side < summary_sides; ++side) {
        if (entries[side].empty()) continue;
        for (std::size_t place = 0; place < items.size(); ++place) {
            const Word* column = dense_.data() + items[place] * words_;
            for (const auto [index, bits] : entries[side]) {
                if (const Word both = bits & column[index]) {
                    tallies[place].best[side] =
                        static_cast<std::uint32_t>(table_.rows[first_row({index, both})].weight);
                    break;
                }
            }
        }
    }
}

void EntryColumns::tally_by_row(const Set& entries, Items items, std::span<Tally> tallies,
                                std::vector<Tally>& by_item) const {
    by_item.resize(table_.item_count);
    for_each_row(entries, [&](std::uint32_t number) {
        const Table::Row& row = table_.rows[number];
        for (const Item item : table_.items(row)) by_item[item].add(row.side, row.weight);
    });
    for (std::size_t place = 0; place < items.size(); ++place) {
        tallies[place].best = by_item[items[place]].best;
    }
    for_each_row(entries, [&](std::uint32_t number) {
        for (const Item item : table_.items(table_.rows[number])) by_item[item] = {};
    });
}

}  // namespace parasol
