// Collects the closed sets that the search finds, and raises the threshold θ as they come in.
#pragma once

#include <functional>
#include <mutex>
#include <queue>

#include "base/entries.hpp"

namespace parasol {

// Shared by all threads. What is left at the end does not depend on the order of the calls.
class TopK {
public:
    TopK(std::size_t k, Count threshold) : k_(k), threshold_(threshold) {}

    std::size_t k() const { return k_; }
    // Sets at or below this value are certain to be dropped.
    Count threshold() const { return threshold_.load(std::memory_order_relaxed); }
    Count largest_dropped() const { return largest_dropped_; }

    // Takes sets that no other call has brought, and the largest value that the caller rejected.
    void add(const BoundedSets& found, Count largest_rejected);
    // For a high threshold from the start: the values of sets known to be closed and distinct,
    void seed(std::vector<Count> values);
    // or the result of a part of the same search.
    void seed(const TopK& trial);
    BoundedSets finish();

private:
    void drop_level(Count value);
    void discard_dropped();

    const std::size_t k_;
    std::atomic<Count> threshold_;
    Count largest_dropped_ = 0;
    std::mutex mutex_;
    bool is_half_added_ = false;
    BoundedSets sets_;
    std::priority_queue<Count, std::vector<Count>, std::greater<>> kept_values_;
};

}  // namespace parasol
