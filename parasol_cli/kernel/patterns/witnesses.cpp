#include "patterns/witnesses.hpp"

#include "patterns/line_sample.hpp"
#include "query/superset_index.hpp"

namespace parasol {
namespace {

// The budget, in words: a share of the entries' items, within these limits.
constexpr std::size_t entry_items_per_word = 16;
constexpr std::size_t fewest_words = 1024;
constexpr std::size_t most_words = 16384;

class Witnesses {
public:
    Witnesses(const Entries& entries, const ItemLists& candidates)
        : entries_(entries),
          candidates_(candidates),
          offered_(entries.names.size()),
          taken_(entries.names.size()) {
        // The index finds the newest set first.
        for (std::size_t row = candidates.size(); row-- > 0;) offered_.add(candidates[row]);
    }

    // Finds witnesses of the part of each entry that `counts`, until `budget` words are taken.
    void take_for(const std::vector<char>& counts, std::size_t budget) {
        std::vector<Item> part;
        for (std::size_t row = 0; row < entries_.size() && words_ < budget; ++row) {
            part.clear();
            for (const Item item : entries_.sets[row]) {
                if (counts[item]) part.push_back(item);
            }
            if (part.size() > 1 && !has_witness(part)) take_witness(part);
        }
    }

    std::vector<std::size_t> rows;

private:
    bool has_witness(Items set) {
        bool found = false;
        taken_.for_each_group(set, 0, [&](std::size_t, const auto&) { return !(found = true); });
        return found;
    }

    void take_witness(Items set) {
        offered_.for_each(set, 0, [&](std::size_t number) {
            rows.push_back(candidates_.size() - 1 - number);
            taken_.add(candidates_[rows.back()]);
            words_ += candidates_[rows.back()].size();
            return false;
        });
    }

    const Entries& entries_;
    const ItemLists& candidates_;
    SupersetIndex offered_;
    SupersetIndex taken_;
    std::size_t words_ = 0;
};

}  // namespace

std::vector<std::size_t> choose_witnesses(const Entries& entries, const ItemLists& candidates) {
    const std::size_t budget =
        std::clamp(entries.sets.total_items() / entry_items_per_word, fewest_words, most_words);
    std::vector<char> counts(entries.names.size());
    for (Item item = 0; item < counts.size(); ++item)
        counts[item] = !has_digit(entries.names[item]);

    // Fixed text comes first, or the variants of common messages would crowd out the rare ones.
    Witnesses witnesses(entries, candidates);
    witnesses.take_for(counts, budget * 3 / 4);
    std::ranges::fill(counts, true);
    witnesses.take_for(counts, budget);
    return std::move(witnesses.rows);
}

}  // namespace parasol
