// Two summaries that are compared, with one numbering for the items of both.
#pragma once

#include "explain/evidence.hpp"
#include "query/lookup.hpp"

namespace parasol::explain {

class ComparedSide {
public:
    // Adds its items to `shared_names`.
    ComparedSide(const Entries& entries, Count n, Count delta, Dictionary& shared_names)
        : entries(entries),
          n(n),
          delta(delta),
          shared_numbers_(shared_names.intern_all(entries.names)),
          own_numbers_(shared_names.size(), no_item),
          lookup_(entries) {
        for (Item own = 0; own < shared_numbers_.size(); ++own) {
            own_numbers_[shared_numbers_[own]] = own;
        }
    }

    const Entries& entries;
    const Count n;
    const Count delta;

    Share share(Count count) const { return {static_cast<double>(count), static_cast<double>(n)}; }
    Item shared_number(Item own) const { return shared_numbers_[own]; }

    // The bounds of the two sets taken together. Both are in shared numbers.
    Bounds bounds(Items set, Items more = {}) {
        asked_.clear();
        for (const Items items : {set, more}) {
            for (const Item item : items) {
                asked_.push_back(item < own_numbers_.size() ? own_numbers_[item] : no_item);
                if (asked_.back() == no_item) return {0, delta};
            }
        }
        return lookup_.bounds(asked_).value_or(Bounds{0, delta});
    }

private:
    std::vector<Item> shared_numbers_;
    std::vector<Item> own_numbers_;
    Lookup lookup_;
    std::vector<Item> asked_;
};

struct Sides {
    ComparedSide old_side;
    ComparedSide new_side;

    // The side on which a rise, or a fall, has the higher share.
    ComparedSide& higher(bool is_rise) { return is_rise ? new_side : old_side; }
    ComparedSide& lower(bool is_rise) { return higher(!is_rise); }
};

}  // namespace parasol::explain
