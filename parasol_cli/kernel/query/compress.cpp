#include "query/compress.hpp"

#include <numeric>
#include <optional>

#include "query/superset_index.hpp"

namespace parasol {
namespace {

template <typename Key>
std::vector<std::size_t> rows_ordered_by(const Entries& entries, Key key) {
    std::vector<std::size_t> rows(entries.size());
    std::iota(rows.rbegin(), rows.rend(), 0);
    std::ranges::stable_sort(rows, {}, key);
    return rows;
}

std::ptrdiff_t longest_first(const Entries& entries, std::size_t row) {
    return -std::ssize(entries.sets[row]);
}

}  // namespace

Entries compress(const Entries& entries, Count tolerance, const Cancel& cancel) {
    // A superset's upper bound is never the higher one, so this order has supersets first.
    const auto order = rows_ordered_by(entries, [&](std::size_t row) {
        return std::pair(entries.bounds[row].upper, longest_first(entries, row));
    });
    BoundedSets kept;
    SupersetIndex index(entries.names.size());
    // For each kept entry, the largest lower bound among those kept before it.
    std::vector<Count> best_lower_before{0};
    // Upper bounds only rise from here on, so a kept entry that is out of reach stays so.
    std::size_t first_in_reach = 0;
    for (const std::size_t row : order) {
        cancel.check();
        const Count upper = entries.bounds[row].upper;
        const auto in_reach = [&](std::size_t other) {
            const Count lower = kept.bounds[other].lower;
            return lower >= upper || upper - lower <= tolerance;
        };
        while (first_in_reach < kept.size() && !in_reach(first_in_reach)) ++first_in_reach;

        std::optional<std::size_t> cover;
        index.for_each(entries.sets[row], first_in_reach, [&](std::size_t other) {
            if (!cover || kept.bounds[other].lower > kept.bounds[*cover].lower) cover = other;
            return kept.bounds[*cover].lower < best_lower_before[other];
        });
        if (cover && in_reach(*cover)) {
            kept.bounds[*cover].upper = std::max(kept.bounds[*cover].upper, upper);
        } else {
            kept.append(entries.sets[row], entries.bounds[row]);
            best_lower_before.push_back(
                std::max(best_lower_before.back(), entries.bounds[row].lower));
            index.add(entries.sets[row]);
        }
    }
    return canonical(std::move(kept), list_names(entries.names), cancel);
}

Entries maximal(const Entries& entries, const Cancel& cancel) {
    std::vector<std::size_t> kept;
    SupersetIndex index(entries.names.size());
    const auto order =
        rows_ordered_by(entries, [&](std::size_t row) { return longest_first(entries, row); });
    for (const std::size_t row : order) {
        cancel.check();
        bool is_contained = false;
        index.for_each(entries.sets[row], 0, [&](std::size_t) {
            is_contained = true;
            return false;
        });
        if (is_contained) continue;
        kept.push_back(row);
        index.add(entries.sets[row]);
    }
    return subset(entries, kept, cancel);
}

}  // namespace parasol
