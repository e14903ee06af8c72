// A bounded sample of a stream's lines, from which the order of words is learnt.
#pragma once

#include <set>
#include <string>
#include <unordered_map>

#include "base/block.hpp"

namespace parasol {

// Words with a digit are mostly a message's variables, and the others its fixed text.
inline bool has_digit(std::string_view word) {
    return std::ranges::any_of(word, [](char c) { return c >= '0' && c <= '9'; });
}

// Holds one line of each of the commonest kinds, and lines drawn by their hash. Lines are of one
// kind if they have the same words without digits. Nothing here depends on the order of a block's
// transactions or on the numbers of its items, since threads change both.
class LineSample {
public:
    void add(const Block& block);
    // Appends the lines, kinds first, as the numbers of those of their words that `names` has.
    void append_to(ItemLists& lines, const Dictionary& names) const;

private:
    // One line stands for all that share a key: the one with the lowest hash.
    struct Group {
        Count count = 0;
        std::uint64_t hash = 0;
        std::string line;
    };
    using Groups = std::unordered_map<std::uint64_t, Group>;

    // Whether the lot is among the lowest so far.
    bool draws(std::uint64_t lot);

    Groups kinds_;
    Groups drawn_;
    std::set<std::uint64_t> lowest_lots_;
};

}  // namespace parasol
