// Gives each of the 64 commonest items a bit, so that their part of any set fits in one word.
#pragma once

#include <numeric>

#include "base/basics.hpp"

namespace parasol {

class CommonItems {
public:
    // The commonest item gets the lowest bit.
    explicit CommonItems(std::span<const std::size_t> frequencies) : bits_(frequencies.size()) {
        std::vector<Item> items(frequencies.size());
        std::iota(items.begin(), items.end(), 0);
        const std::size_t common = std::min(items.size(), word_bits);
        std::ranges::partial_sort(items, items.begin() + static_cast<std::ptrdiff_t>(common),
                                  std::greater<>(), [&](Item item) { return frequencies[item]; });
        for (std::size_t place = 0; place < common; ++place) bits_[items[place]] = Word{1} << place;
    }

    bool has(Item item) const { return bits_[item] != 0; }
    Word bits_of(Items set) const {
        Word bits = 0;
        for (const Item item : set) bits |= bits_[item];
        return bits;
    }

private:
    std::vector<Word> bits_;
};

}  // namespace parasol
