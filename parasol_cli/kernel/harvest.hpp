// Collects the closed sets that the search finds, and raises the threshold θ as they come in.
#pragma once

#include <functional>
#include <mutex>
#include <queue>

#include "entries.hpp"

namespace parasol {

// Shared by all threads. What is left at the end does not depend on the order of the calls.
class Harvest {
public:
    Harvest(std::size_t k, Count threshold) : k_(k), threshold_(threshold) {}

    // Sets at or below this value are certain to be dropped.
    Count threshold() const { return threshold_.load(std::memory_order_relaxed); }
    Count largest_dropped() const { return largest_dropped_; }

    // Takes sets that no other call has brought, and the largest value that the caller rejected.
    void add(const BoundedSets& found, Count largest_rejected);
    // Takes the values of sets known to be closed and distinct, for a high threshold from the
    // start.
    void seed(std::vector<Count> values);
    BoundedSets finish();

private:
    void drop_level(Count value);
    void discard_dropped();

    const std::size_t k_;
    std::atomic<Count> threshold_;
    Count largest_dropped_ = 0;
    std::mutex mutex_;
    BoundedSets sets_;
    std::priority_queue<Count, std::vector<Count>, std::greater<>> kept_values_;
};

}  // namespace parasol
