#include "search/walks/long_rows.hpp"

#include <bit>
#include <functional>

namespace parasol {

LongRows::LongRows(const Table& table) : words_((table.item_count + word_bits - 1) / word_bits) {
    const auto transactions = table.transactions();
    first_row_ = table.rows.size() - transactions.size();
    std::size_t cells = 0;
    for (const Table::Row& row : transactions) cells += row.size;
    if (cells < transactions.size() * std::max(long_row, words_)) return;

    bits_.resize(transactions.size() * words_);
    Word* bitmap = bits_.data();
    for (const Table::Row& row : transactions) {
        for (const Item item : table.items(row))
            bitmap[item / word_bits] |= Word{1} << item % word_bits;
        bitmap += words_;
    }
}

Items LongRows::common_items(std::span<const std::uint32_t> rows, Scratch& scratch) const {
    auto& [common, items] = scratch;
    common.assign(words_, ~Word{0});
    for (const std::uint32_t row : rows) {
        const Word* bitmap = bits_.data() + (row - first_row_) * words_;
        std::transform(common.begin(), common.end(), bitmap, common.begin(), std::bit_and<>());
    }
    items.clear();
    for (std::size_t word = 0; word < words_; ++word) {
        for (Word bits = common[word]; bits; bits &= bits - 1) {
            items.push_back(static_cast<Item>(word * word_bits + std::countr_zero(bits)));
        }
    }
    return items;
}

}  // namespace parasol
