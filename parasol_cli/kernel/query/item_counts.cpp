#include "query/item_counts.hpp"

namespace parasol {
namespace {

// The largest value that is not among the `places` largest, or 0 if there is room for all.
Count first_left_out(std::vector<Count>& values, std::size_t places) {
    if (values.size() <= places) return 0;
    std::ranges::nth_element(values, values.begin() + places, std::greater<>());
    return values[places];
}

}  // namespace

std::vector<Bounds> item_bounds(const Entries& entries) {
    std::vector<Bounds> largest(entries.names.size());
    for (std::size_t row = 0; row < entries.size(); ++row) {
        const auto [lower, upper] = entries.bounds[row];
        for (const Item item : entries.sets[row]) {
            largest[item] = {std::max(largest[item].lower, lower),
                             std::max(largest[item].upper, upper)};
        }
    }
    return largest;
}

void ItemCounter::add_summary(const Entries& entries, Count delta) {
    const std::vector<Bounds> bounds = item_bounds(entries);
    for (Item item = 0; item < bounds.size(); ++item) {
        const auto [lower, upper] = bounds[item];
        add(entries.names[item], {lower, upper - std::min(upper, delta)});
    }
    delta_ += delta;
}

void ItemCounter::add_rows(const Block& block,
                           std::span<const std::pair<std::size_t, std::size_t>> ranges) {
    std::vector<Count> counts(block.names().size());
    for (const auto& [start, stop] : ranges) {
        if (stop > block.transactions().size()) throw std::out_of_range("no such row");
        for (std::size_t row = start; row < stop; ++row) {
            const Count weight = block.weights()[row];
            for (const Item item : block.transactions()[row]) counts[item] += weight;
        }
    }
    for (Item item = 0; item < counts.size(); ++item) {
        if (counts[item]) add(block.names()[item], {counts[item], counts[item]});
    }
}

void ItemCounter::add(std::string_view name, Tally more) {
    const Item item = names_.intern(name);
    tallies_.resize(names_.size());
    tallies_[item].lower += more.lower;
    tallies_[item].surplus += more.surplus;
}

std::pair<Entries, Count> ItemCounter::pruned(ItemLimits limits) const {
    std::vector<Count> uppers;
    for (const Tally& tally : tallies_) uppers.push_back(delta_ + tally.surplus);
    const Count rare = std::min(first_left_out(uppers, limits.commonest), limits.floor);
    const Count threshold = std::max({delta_, rare, first_left_out(uppers, limits.most)});

    BoundedSets kept;
    Count delta = delta_;
    for (Item item = 0; item < tallies_.size(); ++item) {
        const Count upper = delta_ + tallies_[item].surplus;
        if (upper > threshold) {
            kept.append({&item, 1}, {tallies_[item].lower, upper});
        } else {
            delta = std::max(delta, upper);
        }
    }
    return {canonical(std::move(kept), list_names(names_), Cancel()), delta};
}

}  // namespace parasol
