#include "subgroups/recount.hpp"

namespace parasol::subgroups {
namespace {

// With more, a transaction that is in one group may be missed in the overlaps of later ones.
constexpr std::size_t most_cells = 100'000;
// No longer text would be read.
constexpr std::size_t most_shared = 300;

}  // namespace

Recount::Recount(const AtomVocabulary& vocabulary, std::vector<Group> groups)
    : counts(groups.size()),
      shared_items(groups.size()),
      vocabulary_(vocabulary),
      groups_(std::move(groups)) {}

void Recount::add(const Chunk& chunk) {
    AtomTable table(vocabulary_);
    table.add(chunk, {1, 1});
    table.finish();
    std::vector<Item> cell_of_row(chunk.size(), 0);
    for (Item group = 0; group < groups_.size(); ++group) {
        const RowBits rows = table.within(table.all(), groups_[group]);
        keep_shared_items(group, chunk, rows);
        // Most of a group's rows come from the same cell, so the last look-up is kept.
        Item from = no_item, to = 0;
        rows.for_each([&](std::size_t row) {
            counts[group][chunk.side(row)] += chunk.weight(row);
            if (cell_of_row[row] != from) to = cell_with(from = cell_of_row[row], group);
            cell_of_row[row] = to;
        });
    }
    for (std::size_t row = 0; row < chunk.size(); ++row) {
        cells_[cell_of_row[row]].counts[chunk.side(row)] += chunk.weight(row);
    }
}

Item Recount::cell_with(Item cell, Item group) {
    if (const auto known = cell_numbers_.find({cell, group}); known != cell_numbers_.end())
        return known->second;
    if (cell != 0 && cells_.size() >= most_cells) return cell;
    cells_.push_back({cell, group});
    return cell_numbers_[{cell, group}] = Item(cells_.size() - 1);
}

void Recount::keep_shared_items(Item group, const Chunk& chunk, const RowBits& rows) {
    std::vector<Item> shared;
    bool is_first = true;
    rows.for_each([&](std::size_t row) {
        const Items items = chunk[row];
        if (std::exchange(is_first, false))
            shared.assign(items.begin(), items.begin() + std::min(items.size(), most_shared));
        std::erase_if(shared,
                      [&](Item one) { return std::ranges::find(items, one) == items.end(); });
    });
    if (is_first) return;
    std::vector<std::string> names;
    for (const Item item : shared) names.emplace_back(chunk.name(item));
    if (counts[group] == Counts{}) shared_items[group] = names;
    std::erase_if(shared_items[group],
                  [&](const std::string& name) { return std::ranges::count(names, name) == 0; });
}

std::vector<std::pair<std::vector<Item>, Counts>> Recount::overlaps() const {
    std::vector<std::pair<std::vector<Item>, Counts>> sets;
    for (Item last = 1; last < cells_.size(); ++last) {
        if (cells_[last].counts == Counts{}) continue;
        std::vector<Item> groups;
        for (Item cell = last; cell != 0; cell = cells_[cell].parent)
            groups.push_back(cells_[cell].group);
        sets.emplace_back(std::move(groups), cells_[last].counts);
    }
    return sets;
}

}  // namespace parasol::subgroups
