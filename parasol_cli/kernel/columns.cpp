#include "columns.hpp"

#include <bit>
#include <functional>

namespace parasol {

std::uint32_t Columns::Part::first_row(std::size_t word, Word set_bits) const {
    return row_of_bit[word * word_bits + std::countr_zero(set_bits)];
}

void Columns::Part::pad_to(std::size_t word_multiple) {
    const std::size_t step = word_multiple * word_bits;
    words = (row_of_bit.size() + step - 1) / step * word_multiple;
    row_of_bit.resize(words * word_bits, no_item);
}

void Columns::Part::fill(const Table& table) {
    bits.resize(table.item_count * words);
    for (std::size_t bit = 0; bit < row_of_bit.size(); ++bit) {
        if (row_of_bit[bit] == no_item) continue;
        Word* const word = bits.data() + bit / word_bits;
        const std::size_t stride = words;
        for (const Item item : table.items(table.rows[row_of_bit[bit]])) {
            word[item * stride] |= Word{1} << bit % word_bits;
        }
    }
}

Columns::Columns(const Table& table) : table_(table) {
    std::uint32_t row = 0;
    for (std::size_t side = 0; side < summary_sides; ++side) {
        for (; row < table.rows.size() && table.rows[row].side == side; ++row) {
            entries_.row_of_bit.push_back(row);
        }
        entries_.pad_to(1);
        side_starts_[side + 1] = entries_.words;
    }
    entries_.fill(table);

    const std::uint32_t first_transaction = row;
    std::uint32_t weight_bits = 0;
    for (; row < table.rows.size(); ++row) weight_bits |= table.rows[row].weight;
    for (; weight_bits; weight_bits &= weight_bits - 1) {
        const int shift = std::countr_zero(weight_bits);
        for (row = first_transaction; row < table.rows.size(); ++row) {
            if (table.rows[row].weight >> shift & 1) transactions_.row_of_bit.push_back(row);
        }
        transactions_.pad_to(1);
        shifts_.resize(transactions_.words, static_cast<Word>(shift));
    }
    transactions_.pad_to(vector_words);
    shifts_.resize(transactions_.words);
    transactions_.fill(table);
}

RowSet Columns::all_rows() const {
    RowSet rows;
    rows.transactions.assign(transactions_.words, ~Word{0});
    for (std::size_t side = 0; side < summary_sides; ++side) {
        for (std::size_t word = side_starts_[side]; word < side_starts_[side + 1]; ++word) {
            rows.entries[side].push_back({word, ~Word{0}});
        }
    }
    return rows;
}

void Columns::intersect(const RowSet& rows, Item item, RowSet& result) const {
    result.transactions.resize(transactions_.words);
    std::transform(rows.transactions.begin(), rows.transactions.end(), transactions_.column(item),
                   result.transactions.begin(), std::bit_and<>());
    const Word* column = entries_.column(item);
    for (std::size_t side = 0; side < summary_sides; ++side) {
        auto& kept = result.entries[side];
        kept.resize(rows.entries[side].size());
        std::size_t count = 0;
        for (const auto [index, bits] : rows.entries[side]) {
            kept[count] = {index, bits & column[index]};
            count += kept[count].bits != 0;
        }
        kept.resize(count);
    }
}

bool Columns::all_hold(const RowSet& rows, Item item) const {
    const Word* column = transactions_.column(item);
    for (std::size_t start = 0; start < transactions_.words; start += vector_words) {
        Word missing = 0;
        for (std::size_t w = 0; w < vector_words; ++w) {
            missing |= rows.transactions[start + w] & ~column[start + w];
        }
        if (missing) return false;
    }
    column = entries_.column(item);
    for (const auto& side : rows.entries) {
        for (const auto [index, bits] : side) {
            if (bits & ~column[index]) return false;
        }
    }
    return true;
}

void Columns::tally(const RowSet& rows, Items items, std::vector<Count>& counts,
                    std::vector<Tally>& tallies) const {
    counts.resize(items.size());
    tallies.resize(items.size());
    const WeightedBitmaps bitmaps{transactions_.bits.data(), shifts_.data(), transactions_.words};
    vector_path().count_rows(bitmaps, rows.transactions.data(), items, counts.data());
    for (std::size_t place = 0; place < items.size(); ++place) {
        Tally& tally = tallies[place];
        tally = {static_cast<std::uint32_t>(counts[place]), {}};
        const Word* column = entries_.column(items[place]);
        for (std::size_t side = 0; side < summary_sides; ++side) {
            for (const auto [index, bits] : rows.entries[side]) {
                if (const Word both = bits & column[index]) {
                    tally.best[side] = table_.rows[entries_.first_row(index, both)].weight;
                    break;
                }
            }
        }
    }
}

const Table::Row& Columns::any_row(const RowSet& rows) const {
    for (const auto& side : rows.entries) {
        if (!side.empty()) return table_.rows[entries_.first_row(side[0].index, side[0].bits)];
    }
    std::size_t word = 0;
    while (rows.transactions[word] == 0) ++word;
    return table_.rows[transactions_.first_row(word, rows.transactions[word])];
}

std::vector<std::uint32_t> Columns::list_rows(const RowSet& rows) const {
    std::vector<std::uint32_t> list;
    for (const auto& side : rows.entries) {
        for (auto [index, bits] : side) {
            for (; bits; bits &= bits - 1) list.push_back(entries_.first_row(index, bits));
        }
    }
    for (std::size_t word = 0; word < transactions_.words; ++word) {
        for (Word bits = rows.transactions[word]; bits; bits &= bits - 1) {
            // A row has a bit for each power of two in its weight; list it at the lowest.
            const std::uint32_t row = transactions_.first_row(word, bits);
            const auto lowest = static_cast<Word>(std::countr_zero(table_.rows[row].weight));
            if (lowest == shifts_[word]) list.push_back(row);
        }
    }
    return list;
}

std::size_t Columns::count_bits(const RowSet& rows) {
    std::size_t count = 0;
    for (const Word bits : rows.transactions) count += std::popcount(bits);
    for (const auto& side : rows.entries) {
        for (const auto& word : side) count += std::popcount(word.bits);
    }
    return count;
}

}  // namespace parasol
