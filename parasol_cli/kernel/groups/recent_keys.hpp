// The keys of the latest groups, by which --sorted notices a group that comes back.
#pragma once

#include <string>

#include "base/key.hpp"

namespace parasol {

// Keys are numbered from 1 and kept in a ring. Those with one hash are chained from the newest
// back, and a chain ends at a number that the ring no longer holds, so nothing is ever removed.
class RecentKeys {
public:
    // Returns false if the key is among them already.
    bool add(std::string_view key) {
        if (newest_.empty()) newest_.resize(hashes);
        Count& newest = newest_[Key(key, 0).hash() % hashes];
        for (Count number = newest; number && number + remembered > count_;) {
            const Entry& entry = ring_[(number - 1) % remembered];
            if (entry.key == key) return false;
            number = entry.earlier;
        }
        if (ring_.size() < remembered) ring_.emplace_back();
        Entry& entry = ring_[count_++ % remembered];
        entry.key = key;
        entry.earlier = newest;
        newest = count_;
        return true;
    }

private:
    static constexpr std::size_t remembered = 100'000;
    static constexpr std::size_t hashes = 1 << 18;

    struct Entry {
        std::string key;
        Count earlier = 0;
    };

    Count count_ = 0;
    std::vector<Entry> ring_;
    // For each hash, the number of the newest key that has it.
    std::vector<Count> newest_;
};

}  // namespace parasol
