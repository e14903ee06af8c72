#include "search/single_items.hpp"

#include <bit>

namespace parasol {
namespace {

// What the rows that hold an item say about it.
struct Presence {
    Tally tally;
    // A sum over those rows. Two items that differ here are not in the same rows.
    std::uint32_t rows_hash = 0;
};

std::uint32_t hash_of_row(const Side& side, std::size_t row) {
    return static_cast<std::uint32_t>(mix(row, side.index));
}

void add_entries(const Side& side, std::vector<Presence>& presences) {
    // Worst entry first, so that the best one is the last to write its rank.
    for (std::size_t row = side.rows.size(); row-- > 0;) {
        const auto rank = static_cast<std::uint32_t>(side.weight(row));
        const std::uint32_t hash = hash_of_row(side, row);
        for (const Item item : side.rows[row]) {
            Presence& presence = presences[side.numbers[item]];
            presence.tally.best[side.index] = rank;
            presence.rows_hash += hash;
        }
    }
}

void add_transactions(const Side& side, std::vector<Presence>& presences) {
    // This loop sees every item of the block. To make do with one addition for each, a sum holds
    // the rows' hash in its high 32 bits and their number in its low 32 bits.
    std::vector<std::uint64_t> hashes_and_counts(side.numbers.size());
    for (std::size_t row = 0; row < side.rows.size(); ++row) {
        const std::uint64_t hash_and_one = std::uint64_t{hash_of_row(side, row)} << 32 | 1;
        for (const Item item : side.rows[row]) hashes_and_counts[item] += hash_and_one;
    }
    for (Item item = 0; item < side.numbers.size(); ++item) {
        Presence& presence = presences[side.numbers[item]];
        presence.tally.transactions = static_cast<std::uint32_t>(hashes_and_counts[item]);
        presence.rows_hash += static_cast<std::uint32_t>(hashes_and_counts[item] >> 32);
    }
    if (side.weights->are_all_one()) return;
    // So far each row has counted once.
    for (std::size_t row = 0; row < side.rows.size(); ++row) {
        const Count more = side.weight(row) - 1;
        if (more == 0) continue;
        for (const Item item : side.rows[row])
            presences[side.numbers[item]].tally.transactions += more;
    }
}

// Items that are not in the same rows belong to different closed sets. Hashes that collide leave
// a value out, which only makes θ start lower.
std::vector<Count> values_of_distinct_sets(std::span<const Candidate> items,
                                           std::span<const Presence> presences) {
    std::vector<bool> is_seen(std::bit_ceil(32 * items.size()));
    std::vector<Count> values;
    for (const Candidate& candidate : items) {
        const std::size_t place = presences[candidate.item].rows_hash & (is_seen.size() - 1);
        if (!is_seen[place]) values.push_back(candidate.bounds.upper);
        is_seen[place] = true;
    }
    return values;
}

}  // namespace

std::vector<Candidate> frequent_items(std::span<const Side> sides, std::size_t item_count,
                                      const Valuation& valuation, TopK& top_k) {
    std::vector<Presence> presences(item_count);
    for (const Side& side : sides.first(summary_sides)) add_entries(side, presences);
    add_transactions(sides[block_side], presences);

    std::vector<Candidate> items;
    Count largest_rejected = 0;
    for (Item item = 0; item < item_count; ++item) {
        const Bounds bounds = valuation.bounds(presences[item].tally);
        if (bounds.upper > top_k.threshold()) {
            items.push_back({item, bounds});
        } else {
            largest_rejected = std::max(largest_rejected, bounds.upper);
        }
    }
    top_k.add({}, largest_rejected);

    if (items.size() > top_k.k()) top_k.seed(values_of_distinct_sets(items, presences));
    // Seeding has raised Δ to the new θ already, so dropping the items up to θ cannot raise it
    // more.
    std::erase_if(items,
                  [&](const Candidate& one) { return one.bounds.upper <= top_k.threshold(); });
    items.shrink_to_fit();
    return items;
}

}  // namespace parasol
