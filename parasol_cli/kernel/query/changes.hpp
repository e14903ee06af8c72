// The itemsets whose share of the stream has provably risen or fallen between two summaries.
#pragma once

#include "query/lookup.hpp"

namespace parasol {

// A difference of two shares, times both summaries' n. That makes it a whole number.
using Gap = __int128;

struct ComparedSummary {
    const Entries& entries;
    Count n;
    Count delta;
    // The itemsets whose share may be higher here than on the other side, with their bounds here.
    const Entries& tried;
};

struct Change {
    Gap gap;
    bool is_rise;
    Bounds old_bounds;
    Bounds new_bounds;
    std::size_t row;  // of Changes::sets
};

class Changes {
public:
    // Finds the tried itemsets whose gap is at least `smallest`, which is above 0.
    Changes(const ComparedSummary& old_one, const ComparedSummary& new_one, Gap smallest,
            const Cancel& cancel);

    // Largest gap first, then the longest, then by their items.
    const std::vector<Change>& list() const { return list_; }
    // The names of both sides' tried items, in byte order. The items of a change ascend.
    const std::vector<std::string_view>& names() const { return names_; }
    Items items(const Change& change) const { return sets_[change.row]; }

    // Whether the set's share moved the same way as the change, by more than half as much.
    bool moved_over_half_as_much(Items set, const Change& change);

private:
    class Side {
    public:
        Side(const ComparedSummary& summary, std::span<const std::string_view> names);
        Gap n() const { return n_; }
        // No itemset has a smaller upper bound.
        Count least_upper() const { return least_upper_; }
        Bounds bounds(Items set);

    private:
        Count n_;
        Count delta_;
        Count least_upper_;
        Lookup lookup_;
        // The summary's own number for each name, or no_item.
        std::vector<Item> numbers_;
        std::vector<Item> renumbered_;
    };

    void find(const Entries& tried, bool is_rise, Gap smallest, const Cancel& cancel);
    Side& higher_side(bool is_rise) { return is_rise ? new_ : old_; }
    Side& lower_side(bool is_rise) { return is_rise ? old_ : new_; }
    Gap gap(bool is_rise, Count higher_count, Count lower_count);

    std::vector<std::string_view> names_;
    Side old_;
    Side new_;
    ItemLists sets_;
    std::vector<Change> list_;
};

}  // namespace parasol
