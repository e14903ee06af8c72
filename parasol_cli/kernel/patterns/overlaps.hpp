// How one entry overlaps each of the others.
#pragma once

#include "base/entries.hpp"
#include "query/superset_index.hpp"

namespace parasol {

// Indexes only the entries that contain the one, which are usually few.
class Overlaps {
public:
    // `all` indexes all of the entries, in their order.
    Overlaps(const Entries& entries, std::size_t row, SupersetIndex& all) : index_(0) {
        std::vector<std::size_t> holders;
        std::vector<Item> numbers(entries.names.size(), no_item);
        all.for_each(entries.sets[row], 0, [&](std::size_t holder) {
            holders.push_back(holder);
            for (const Item item : entries.sets[holder]) numbers[item] = 0;
            return true;
        });
        for (Item item = 0; item < numbers.size(); ++item) {
            if (numbers[item] == no_item) continue;
            numbers[item] = static_cast<Item>(items_.size());
            items_.push_back(item);
        }
        // The holders came rarest first, and the index finds its newest set first.
        index_ = SupersetIndex(items_.size());
        for (const std::size_t holder : holders) {
            scratch_.clear();
            for (const Item item : entries.sets[holder]) scratch_.push_back(numbers[item]);
            index_.add(scratch_);
            counts_.push_back(entries.bounds[holder].lower);
        }
    }

    // A lower bound on the transactions with both this entry and the set; 0 if no entry has both.
    Count with(Items set) {
        scratch_.clear();
        auto place = items_.begin();
        for (const Item item : set) {
            place = std::lower_bound(place, items_.end(), item);
            if (place == items_.end() || *place != item) return 0;
            scratch_.push_back(static_cast<Item>(place - items_.begin()));
        }
        Count count = 0;
        index_.for_each(scratch_, 0, [&](std::size_t number) {
            count = counts_[number];
            return false;
        });
        return count;
    }

private:
    std::vector<Item> items_;
    SupersetIndex index_;
    std::vector<Count> counts_;
    std::vector<Item> scratch_;
};

}  // namespace parasol
