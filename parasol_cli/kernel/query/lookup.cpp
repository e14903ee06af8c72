#include "query/lookup.hpp"

namespace parasol {

namespace {

constexpr std::size_t questions_before_trie = 500;

// Bit i stands for the row first + i.
Count weight_of(Word bits, std::size_t first, const Weights& weights) {
    if (weights.are_all_one()) return static_cast<Count>(std::popcount(bits));
    Count sum = 0;
    for (; bits; bits &= bits - 1) sum += weights[first + std::countr_zero(bits)];
    return sum;
}

}  // namespace

Lookup::Lookup(const Entries& entries)
    : entries_(entries),
      index_(entries.names.size()),
      best_lower_from_(entries.size() + 1),
      is_listed_(entries.names.size()) {
    for (std::size_t row = entries.size(); row-- > 0;) {
        index_.add(entries.sets[row]);
        best_lower_from_[row] = std::max(best_lower_from_[row + 1], entries.bounds[row].lower);
    }
}

// Visits the entries that contain the set, highest upper bound first.
template <typename Visit>
void Lookup::for_each_holder(Items set, Visit visit) {
    index_.for_each(set, 0,
                    [&](std::size_t number) { return visit(entries_.size() - 1 - number); });
}

std::optional<Bounds> Lookup::bounds(Items set) {
    if (!trie_ && ++questions_ > questions_before_trie) trie_.emplace(entries_);
    if (trie_ && !set.empty() && trie_->knows_all(set)) return trie_->bounds(set);
    std::optional<Bounds> found;
    for_each_holder(set, [&](std::size_t row) {
        // The first entry has the largest upper bound, but after compression not the largest lower.
        if (!found) found = entries_.bounds[row];
        found->lower = std::max(found->lower, entries_.bounds[row].lower);
        return found->lower < best_lower_from_[row + 1];
    });
    return found;
}

std::vector<Item> Lookup::companions(Items set, Count min_upper) {
    std::vector<Item> found;
    for (const Item item : set) is_listed_[item] = true;
    for_each_holder(set, [&](std::size_t row) {
        if (entries_.bounds[row].upper < min_upper) return false;
        for (const Item item : entries_.sets[row]) {
            if (!is_listed_[item]) found.push_back(item);
            is_listed_[item] = true;
        }
        return true;
    });
    for (const Item item : set) is_listed_[item] = false;
    for (const Item item : found) is_listed_[item] = false;
    std::ranges::sort(found);
    return found;
}

std::vector<Count> count_entries(const Entries& entries, const Block& block, const Cancel& cancel) {
    std::vector<Item> numbers;
    for (const std::string_view name : list_names(block.names()))
        numbers.push_back(entries.names.find(name));
    SupersetIndex index(entries.names.size());
    std::vector<Item> known;
    for (std::size_t row = 0; row < block.transactions().size(); ++row) {
        known.clear();
        for (const Item item : block.transactions()[row]) {
            if (numbers[item] != no_item) known.push_back(numbers[item]);
        }
        index.add(known);
    }
    const Weights& weights = block.weights();
    std::vector<Count> counts(entries.size());
    for (std::size_t row = 0; row < entries.size(); ++row) {
        cancel.check();
        index.for_each_group(entries.sets[row], 0, [&](std::size_t first, const auto& group) {
            for (const Word bits : group) {
                counts[row] += weight_of(bits, first, weights);
                first += word_bits;
            }
            return true;
        });
    }
    return counts;
}

}  // namespace parasol
