// Picks the few entries that say the most about a stream. docs/patterns.md explains the gain.
#pragma once

#include "base/entries.hpp"

namespace parasol {

// In text, a word with a digit is likely a variable, and says less than its rarity suggests.
enum class ItemKind { other, word, word_after_position };

struct PickRequest {
    Count transactions;
    Count delta;
    ItemKind kind;
    // Only entries with all of the first and none of the second are picked.
    std::vector<Item> wanted;
    std::vector<Item> unwanted;
    std::size_t most;
};

// Rows of `entries`, best first. Asking for more only adds to the end.
std::vector<std::size_t> pick_patterns(const Entries& entries, const PickRequest& request,
                                       const Cancel& cancel);

}  // namespace parasol
