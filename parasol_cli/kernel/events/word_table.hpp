// A fixed table of words, each with a meaning.
#pragma once

#include <bit>
#include <vector>

#include "events/text.hpp"

namespace parasol::events {

// Finds words in upper or lower case. Each row gives its meaning to words with spaces between them.
template <typename Meaning>
class WordTable {
public:
    struct Entry {
        Meaning meaning{};
        // The word's place in the table.
        std::size_t rank = 0;
        Text word = {};
    };

    WordTable(std::initializer_list<std::pair<Meaning, Text>> rows) {
        std::vector<Entry> entries;
        for (auto [meaning, words] : rows) {
            while (!words.empty()) entries.push_back({meaning, entries.size(), take_word(words)});
        }
        // Most words that are looked up are not there, and a sparse table says so at once.
        slots_.resize(std::bit_ceil(4 * entries.size()));
        for (const Entry& entry : entries) slots_[slot_of(entry.word)] = entry;
    }

    const Entry* find(Text word) const {
        if (word.empty()) return nullptr;
        const Entry& entry = slots_[slot_of(word)];
        return entry.word.empty() ? nullptr : &entry;
    }

private:
    // The word's own slot, or the empty one where it would be.
    std::size_t slot_of(Text word) const {
        std::size_t slot = word.size() * 67 + folded(word.front()) * 29 +
                           folded(word[word.size() / 2]) * 11 + folded(word.back());
        for (;; ++slot) {
            const Text there = slots_[slot &= slots_.size() - 1].word;
            if (there.empty() || is_same_word(there, word)) return slot;
        }
    }

    std::vector<Entry> slots_;
};

}  // namespace parasol::events
