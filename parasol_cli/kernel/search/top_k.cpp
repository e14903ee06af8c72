#include "search/top_k.hpp"

#include <algorithm>
#include <utility>

namespace parasol {

void TopK::add(const BoundedSets& found, Count largest_rejected) {
    const std::lock_guard lock(mutex_);
    // Another thread ran out of memory in here, and its failure is about to end the search.
    if (std::exchange(is_half_added_, true)) return;
    largest_dropped_ = std::max(largest_dropped_, largest_rejected);
    for (std::size_t row = 0; row < found.size(); ++row) {
        const Count value = found.bounds[row].upper;
        if (value <= threshold()) {
            largest_dropped_ = std::max(largest_dropped_, value);
            continue;
        }
        sets_.append(found.sets[row], found.bounds[row]);
        kept_values_.push(value);
        if (kept_values_.size() > k_) drop_level(kept_values_.top());
    }
    if (sets_.size() > kept_values_.size() * 3 / 2 + 256) discard_dropped();
    is_half_added_ = false;
}

void TopK::seed(std::vector<Count> values) {
    if (values.size() <= k_) return;
    const auto first_dropped = values.begin() + static_cast<std::ptrdiff_t>(k_);
    std::ranges::nth_element(values, first_dropped, std::greater<>());
    if (*first_dropped > threshold()) drop_level(*first_dropped);
}

void TopK::seed(const TopK& trial) {
    if (trial.threshold() > threshold()) drop_level(trial.threshold());
}

BoundedSets TopK::finish() {
    discard_dropped();
    return std::move(sets_);
}

void TopK::drop_level(Count value) {
    threshold_ = value;
    largest_dropped_ = std::max(largest_dropped_, value);
    while (!kept_values_.empty() && kept_values_.top() <= value) kept_values_.pop();
}

void TopK::discard_dropped() {
    const Count limit = threshold();
    sets_.sets.keep_if([&](std::size_t row) { return sets_.bounds[row].upper > limit; });
    std::erase_if(sets_.bounds, [&](const Bounds& bounds) { return bounds.upper <= limit; });
}

}  // namespace parasol
