// Notices a key that one JSON object has twice.
#pragma once

#include "base/key.hpp"

namespace parasol {

// Two keys with one hash pass for a repeat, which only sends their line to Python.
class DistinctKeys {
public:
    // `hashes` is shared with the objects around this one, whose keys stay below this one's.
    explicit DistinctKeys(std::vector<std::size_t>& hashes)
        : hashes_(hashes), first_(hashes.size()) {}
    ~DistinctKeys() { hashes_.resize(first_); }

    [[gnu::always_inline]] void add(const Key& key) {
        const std::size_t hash = key.hash();
        const Word bit = Word{1} << hash % word_bits;
        // While there are few keys, most have a bit to themselves and need no search.
        if (seen_ & bit && own().size() < few) repeats_ |= std::ranges::count(own(), hash) > 0;
        seen_ |= bit;
        hashes_.push_back(hash);
    }

    bool has_repeat() {
        if (own().size() <= few) return repeats_;
        std::ranges::sort(own());
        return std::ranges::adjacent_find(own()) != own().end();
    }

private:
    static constexpr std::size_t few = 48;

    std::span<std::size_t> own() const { return std::span(hashes_).subspan(first_); }

    std::vector<std::size_t>& hashes_;
    const std::size_t first_;
    Word seen_ = 0;
    bool repeats_ = false;
};

}  // namespace parasol
