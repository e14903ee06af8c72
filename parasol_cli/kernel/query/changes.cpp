#include "query/changes.hpp"

#include <iterator>

namespace parasol {
namespace {

std::vector<std::string_view> names_of_both(const Entries& a, const Entries& b) {
    std::vector<std::string_view> names;
    std::ranges::set_union(list_names(a.names), list_names(b.names), std::back_inserter(names));
    return names;
}

}  // namespace

Changes::Side::Side(const ComparedSummary& summary, std::span<const std::string_view> names)
    : n_(summary.n), delta_(summary.delta), least_upper_(summary.delta), lookup_(summary.entries) {
    // Compression can leave entries whose upper bound is below Δ.
    const std::vector<Bounds>& bounds = summary.entries.bounds;
    if (!bounds.empty()) least_upper_ = std::min(delta_, bounds.back().upper);
    for (const std::string_view name : names) numbers_.push_back(summary.entries.names.find(name));
}

Bounds Changes::Side::bounds(Items set) {
    const Bounds outside_every_entry{0, delta_};
    renumbered_.resize(set.size());
    for (std::size_t place = 0; place < set.size(); ++place) {
        renumbered_[place] = numbers_[set[place]];
        if (renumbered_[place] == no_item) return outside_every_entry;
    }
    return lookup_.bounds(renumbered_).value_or(outside_every_entry);
}

Changes::Changes(const ComparedSummary& old_one, const ComparedSummary& new_one, Gap smallest,
                 const Cancel& cancel)
    : names_(names_of_both(old_one.tried, new_one.tried)),
      old_(old_one, names_),
      new_(new_one, names_) {
    find(new_one.tried, true, smallest, cancel);
    find(old_one.tried, false, smallest, cancel);
    std::ranges::sort(list_, [&](const Change& a, const Change& b) {
        if (a.gap != b.gap) return a.gap > b.gap;
        if (items(a).size() != items(b).size()) return items(a).size() > items(b).size();
        return std::ranges::lexicographical_compare(items(a), items(b));
    });
}

void Changes::find(const Entries& tried, bool is_rise, Gap smallest, const Cancel& cancel) {
    std::vector<Item> numbers;
    for (const std::string_view name : list_names(tried.names)) {
        numbers.push_back(
            static_cast<Item>(std::ranges::lower_bound(names_, name) - names_.begin()));
    }
    Side& lower = lower_side(is_rise);
    std::vector<Item> set;
    for (std::size_t row = 0; row < tried.size(); ++row) {
        cancel.check();
        const Bounds own = tried.bounds[row];
        if (gap(is_rise, own.lower, lower.least_upper()) < smallest) continue;
        set.clear();
        for (const Item item : tried.sets[row]) set.push_back(numbers[item]);
        const Bounds other = lower.bounds(set);
        const Gap proven = gap(is_rise, own.lower, other.upper);
        if (proven < smallest) continue;
        list_.push_back(
            {proven, is_rise, is_rise ? other : own, is_rise ? own : other, sets_.size()});
        sets_.append(set);
    }
}

bool Changes::moved_over_half_as_much(Items set, const Change& change) {
    const bool is_rise = change.is_rise;
    const Count at_least = higher_side(is_rise).bounds(set).lower;
    const auto is_enough = [&](Count at_most) {
        return 2 * gap(is_rise, at_least, at_most) > change.gap;
    };
    // The first test often spares the second look-up.
    Side& lower = lower_side(is_rise);
    return is_enough(lower.least_upper()) && is_enough(lower.bounds(set).upper);
}

Gap Changes::gap(bool is_rise, Count higher_count, Count lower_count) {
    return higher_count * lower_side(is_rise).n() - lower_count * higher_side(is_rise).n();
}

}  // namespace parasol
