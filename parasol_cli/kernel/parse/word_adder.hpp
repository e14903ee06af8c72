// Makes items of the words that a scan of some text has found.
#pragma once

#include <array>
#include <charconv>

#include "base/block.hpp"

namespace parasol {

class WordAdder {
public:
    // With `positional`, a line's third word "x" becomes the item "3:x".
    explicit WordAdder(bool positional) : positional_(positional) {}

    void start_line() { position_ = 0; }
    // `edges` holds the start and the end in `text` of each of the line's next words.
    void add_words(Block& block, std::string_view text, std::span<const std::size_t> edges) {
        while (!edges.empty()) {
            const auto some = edges.first(std::min(edges.size(), 2 * words_at_once));
            positional_ ? add_together<true>(block, text, some)
                        : add_together<false>(block, text, some);
            edges = edges.subspan(some.size());
        }
    }

private:
    using Probe = Dictionary::Probe;
    static constexpr std::size_t words_at_once = Block::most_items_at_once;

    // Hashes all of the words first, so that their look-ups miss the cache together.
    template <bool positional>
    void add_together(Block& block, std::string_view text, std::span<const std::size_t> edges) {
        const std::span probes(probes_.data(), edges.size() / 2);
        const auto prefetch = block.names().prefetcher();
        for (std::size_t place = 0; place < probes.size(); ++place) {
            const std::size_t start = edges[2 * place];
            const std::string_view word(text.data() + start, edges[2 * place + 1] - start);
            if constexpr (positional) {
                ++position_;
                const std::string_view item = with_position(word, scratch_[place]);
                prefetch(probes[place] = Probe(item, scratch_[place].size()));
            } else {
                prefetch(probes[place] = Probe(word, text.size() - start));
            }
        }
        block.add_items(probes);
    }

    std::string_view with_position(std::string_view word, std::string& scratch) const {
        if (scratch.size() < Key::size + word.size()) scratch.resize(Key::size + word.size());
        char* end = std::to_chars(scratch.data(), scratch.data() + Key::size, position_).ptr;
        *end++ = ':';
        return {scratch.data(), std::copy(word.begin(), word.end(), end)};
    }

    const bool positional_;
    std::size_t position_ = 0;  // kept up only if it goes into the items
    std::array<Probe, words_at_once> probes_;
    std::array<std::string, words_at_once> scratch_;
};

}  // namespace parasol
