#include "search/walks/list_walk.hpp"

#include <numeric>

namespace parasol {

RowLists::RowLists(const Table& table) : starts_(table.extensions.size() + 1) {
    for (const Table::Row& row : table.rows) {
        for (const Item item : table.extensions_in(row)) ++starts_[item + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    rows_.resize(starts_.back());
    std::vector<std::size_t> next = starts_;
    for (std::uint32_t row = 0; row < table.rows.size(); ++row) {
        for (const Item item : table.extensions_in(table.rows[row])) rows_[next[item]++] = row;
    }
}

ListWalk::ListWalk(const Table& table, const RowLists& lists, Search& search)
    : table_(table),
      lists_(lists),
      search_(search),
      sightings_(table.item_count),
      sighted_(table.item_count + 1),
      numbers_(table.item_count, no_item) {}

void ListWalk::tally_rows(std::span<const std::uint32_t> rows) {
    Item* next_sighted = sighted_.data();
    for (std::size_t place = 0; place < rows.size(); ++place) {
        // An item's rows lie far apart, and waiting for them would cost more than the tally.
        if (place + 8 < rows.size()) {
            __builtin_prefetch(&table_.rows[rows[place + 8]]);
            __builtin_prefetch(table_.items(table_.rows[rows[place + 4]]).data());
        }
        const Table::Row row = table_.rows[rows[place]];
        for (const Item item : table_.items(row)) {
            Sighting& sighting = sightings_[item];
            *next_sighted = item;
            next_sighted += sighting.rows++ == 0;
            sighting.tally.add(row.side, row.weight);
        }
    }
    sighted_count_ = static_cast<std::size_t>(next_sighted - sighted_.data());
}

void ListWalk::extend_by(Item item) {
    search_.check_cancel();
    const Bounds bounds = table_.extensions[item].bounds;
    if (!search_.admits(bounds.upper)) return;
    const auto rows = lists_[item];
    tally_rows(rows);

    const std::size_t parent_size = search_.itemset.size();
    std::vector<Candidate> extensions;
    std::vector<Item> guards;
    bool is_duplicate = false;
    for (const Item other : Items(sighted_).first(sighted_count_)) {
        Sighting& sighting = sightings_[other];
        const Bounds with_other = search_.valuation.bounds(sighting.tally);
        const bool in_closure = sighting.rows == rows.size();
        sighting = {};
        if (other > item) {
            is_duplicate |= in_closure;
            if (with_other.upper > search_.threshold()) guards.push_back(other);
        } else if (in_closure) {
            search_.itemset.push_back(table_.extensions[other].item);
        } else if (search_.admits(with_other.upper)) {
            extensions.push_back({other, with_other});
        }
    }
    search_.evaluations += sighted_count_;

    if (!is_duplicate) {
        search_.report_itemset(bounds);
        if (!extensions.empty()) {
            search_.descend(project(table_, rows, std::move(extensions), guards, numbers_));
        }
    }
    search_.itemset.resize(parent_size);
}

}  // namespace parasol
