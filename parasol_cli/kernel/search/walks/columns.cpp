#include "search/walks/columns.hpp"

#include <bit>
#include <functional>

namespace parasol {

Columns::Columns(const Table& table) : table_(table), entries_(table), long_rows_(table) {
    Count weight_bits = 0;
    std::size_t bits = 0;
    for (const Table::Row& row : table.transactions()) {
        weight_bits |= row.weight;
        bits += std::popcount(row.weight);
    }
    if (bits) bits_per_row_ = bits / table.transactions().size();
    const auto first = static_cast<std::uint32_t>(table.rows.size() - table.transactions().size());
    // One run of words for each power of two that occurs in a weight.
    for (; weight_bits; weight_bits &= weight_bits - 1) {
        const int shift = std::countr_zero(weight_bits);
        for (std::uint32_t row = first; row < table.rows.size(); ++row) {
            if (table.rows[row].weight >> shift & 1) row_of_bit_.push_back(row);
        }
        pad_to(1);
        shifts_.resize(words_, static_cast<Word>(shift));
    }
    pad_to(vector_words);
    shifts_.resize(words_);
    fill();
}

void Columns::pad_to(std::size_t word_multiple) {
    const std::size_t step = word_multiple * word_bits;
    words_ = (row_of_bit_.size() + step - 1) / step * word_multiple;
    row_of_bit_.resize(words_ * word_bits, no_item);
}

void Columns::fill() {
    bits_.resize(table_.item_count * words_);
    for (std::size_t bit = 0; bit < row_of_bit_.size(); ++bit) {
        if (row_of_bit_[bit] == no_item) continue;
        Word* const word = bits_.data() + bit / word_bits;
        const std::size_t stride = words_;
        for (const Item item : table_.items(table_.rows[row_of_bit_[bit]])) {
            word[item * stride] |= Word{1} << bit % word_bits;
        }
    }
}

std::uint32_t Columns::first_row(std::size_t word, Word set_bits) const {
    return row_of_bit_[word * word_bits + std::countr_zero(set_bits)];
}

RowSet Columns::all_rows() const { return {std::vector(words_, ~Word{0}), entries_.all()}; }

void Columns::intersect(const RowSet& rows, Item item, RowSet& result) const {
    result.transactions.resize(words_);
    std::transform(rows.transactions.begin(), rows.transactions.end(), column(item),
                   result.transactions.begin(), std::bit_and<>());
    entries_.intersect(rows.entries, item, result.entries);
}

bool Columns::all_hold(const RowSet& rows, Item item) const {
    const Word* holders = column(item);
    for (std::size_t start = 0; start < words_; start += vector_words) {
        Word missing = 0;
        for (std::size_t w = 0; w < vector_words; ++w) {
            missing |= rows.transactions[start + w] & ~holders[start + w];
        }
        if (missing) return false;
    }
    return entries_.all_hold(rows.entries, item);
}

std::span<const Tally> Columns::tally(const RowSet& rows, Items items, Scratch& scratch) const {
    scratch.counts.resize(items.size());
    scratch.tallies.resize(items.size());
    const WeightedBitmaps bitmaps{bits_.data(), shifts_.data(), words_};
    vector_path().count_rows(bitmaps, rows.transactions.data(), items, scratch.counts.data());
    std::ranges::transform(scratch.counts, scratch.tallies.begin(),
                           [](Count count) { return Tally{count, {}}; });
    entries_.tally(rows.entries, items, scratch.tallies, scratch.by_item);
    return scratch.tallies;
}

Items Columns::maybe_common(const RowSet& rows, Scratch& scratch) const {
    const Items of_one_row = table_.items(any_row(rows));
    if (long_rows_.empty() || of_one_row.size() < LongRows::long_row) return of_one_row;
    std::array<std::uint32_t, 6> some;
    std::size_t count = 0;
    for (std::size_t word = 0; word < words_ && count < some.size(); ++word) {
        for (Word bits = rows.transactions[word]; bits && count < some.size(); bits &= bits - 1) {
            some[count++] = first_row(word, bits);
        }
    }
    if (count == 0) return of_one_row;
    return long_rows_.common_items(std::span(some).first(count), scratch.common);
}

// Prefers an entry to a transaction, since entries are shorter.
const Table::Row& Columns::any_row(const RowSet& rows) const {
    for (const auto& side : rows.entries) {
        if (!side.empty()) return table_.rows[entries_.first_row(side[0])];
    }
    std::size_t word = 0;
    while (rows.transactions[word] == 0) ++word;
    return table_.rows[first_row(word, rows.transactions[word])];
}

std::vector<std::uint32_t> Columns::list_rows(const RowSet& rows) const {
    std::vector<std::uint32_t> list;
    entries_.for_each_row(rows.entries, [&](std::uint32_t row) { list.push_back(row); });
    for (std::size_t word = 0; word < words_; ++word) {
        for (Word bits = rows.transactions[word]; bits; bits &= bits - 1) {
            // A row has a bit for each power of two in its weight; list it at the lowest.
            const std::uint32_t row = first_row(word, bits);
            const auto lowest = static_cast<Word>(std::countr_zero(table_.rows[row].weight));
            if (lowest == shifts_[word]) list.push_back(row);
        }
    }
    return list;
}

std::size_t Columns::count_rows(const RowSet& rows) const {
    std::size_t count = 0;
    for (const Word bits : rows.transactions) count += std::popcount(bits);
    count /= bits_per_row_;
    for (const auto& side : rows.entries) {
        for (const auto& word : side) count += std::popcount(word.bits);
    }
    return count;
}

}  // namespace parasol
