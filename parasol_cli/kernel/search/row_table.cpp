#include "search/row_table.hpp"

#include <bit>

namespace parasol {
namespace {

// The new numbers of those items whose number is at least `first` and below `end`.
Items numbers_between(std::size_t first, std::size_t end, Items items, const Item* numbers,
                      std::vector<Item>& space) {
    if (first == end) return {};
    if (space.size() <= items.size()) space.resize(items.size() + 1);
    // Which items stay is unpredictable, so this loop writes first and counts without branching.
    Item* next = space.data();
    for (const Item item : items) {
        const Item number = *next = numbers[item];
        next += number - first < end - first;  // a number below `first` wraps around
    }
    return {space.data(), next};
}

}  // namespace

TableBuilder::TableBuilder(std::vector<Candidate> extensions, std::size_t guards,
                           std::size_t expected_rows)
    : slots_(std::bit_ceil(2 * std::min<std::size_t>(expected_rows, 2048) + 2)),
      marks_(extensions.size() + guards) {
    table_.item_count = extensions.size() + guards;
    table_.extensions = std::move(extensions);
}

void TableBuilder::add(std::size_t side, Count weight, Items items, const Item* numbers) {
    const Items extensions =
        numbers_between(0, table_.extensions.size(), items, numbers, row_extensions_);
    if (extensions.empty()) return;
    const Items guards =
        numbers_between(table_.extensions.size(), table_.item_count, items, numbers, row_guards_);

    // The hash is a sum, because the items of a row are in no particular order.
    std::uint64_t sum = side;
    for (const Item item : extensions) sum += mix(item, item);
    const auto hash = static_cast<std::uint32_t>(mix(sum, 0));

    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = hash & mask;
    for (; slots_[slot].row != no_item; slot = (slot + 1) & mask) {
        if (slots_[slot].hash != hash) continue;
        Table::Row& twin = table_.rows[slots_[slot].row];
        if (twin.side != side || !has_extensions(twin, extensions)) continue;
        if (side == block_side) twin.weight += weight;
        keep_common_guards(twin, guards);
        return;
    }
    slots_[slot] = {hash, static_cast<std::uint32_t>(table_.rows.size())};
    table_.rows.push_back({table_.cells.size(), side, static_cast<std::uint32_t>(extensions.size()),
                           static_cast<std::uint32_t>(extensions.size() + guards.size()), weight});
    table_.cells.insert(table_.cells.end(), extensions.begin(), extensions.end());
    table_.cells.insert(table_.cells.end(), guards.begin(), guards.end());
    if (2 * table_.rows.size() > slots_.size()) grow_slots();
}

bool TableBuilder::has_extensions(const Table::Row& row, Items extensions) {
    const Items stored = table_.extensions_in(row);
    if (stored.size() != extensions.size()) return false;
    if (std::ranges::equal(stored, extensions)) return true;
    mark(extensions);
    return std::ranges::all_of(stored, [&](Item item) { return marks_[item] == current_mark_; });
}

void TableBuilder::keep_common_guards(Table::Row& row, Items guards) {
    if (row.size == row.extensions) return;
    mark(guards);
    Item* const cells = table_.cells.data() + row.start;
    const Item* end = std::remove_if(cells + row.extensions, cells + row.size,
                                     [&](Item guard) { return marks_[guard] != current_mark_; });
    row.size = static_cast<std::uint32_t>(end - cells);
}

void TableBuilder::mark(Items items) {
    const std::size_t mark = ++current_mark_;
    for (const Item item : items) marks_[item] = mark;
}

void TableBuilder::grow_slots() {
    std::vector<Slot> larger(4 * slots_.size());
    const std::size_t mask = larger.size() - 1;
    for (const Slot& old : slots_) {
        if (old.row == no_item) continue;
        std::size_t slot = old.hash & mask;
        while (larger[slot].row != no_item) slot = (slot + 1) & mask;
        larger[slot] = old;
    }
    slots_ = std::move(larger);
}

Table TableBuilder::finish() {
    // Folding leaves most guards in no row; close the gaps in their numbers.
    std::vector<Item> numbers(table_.item_count, no_item);
    table_.item_count = table_.extensions.size();
    for (const Table::Row& row : table_.rows) {
        for (Item& guard :
             std::span(table_.cells).subspan(row.start, row.size).subspan(row.extensions)) {
            if (numbers[guard] == no_item) numbers[guard] = static_cast<Item>(table_.item_count++);
            guard = numbers[guard];
        }
    }
    return std::move(table_);
}

void rank_candidates(std::vector<Candidate>& candidates, std::vector<Item>& numbers) {
    std::ranges::sort(candidates, [](const Candidate& a, const Candidate& b) {
        return a.bounds.upper != b.bounds.upper ? a.bounds.upper > b.bounds.upper : a.item < b.item;
    });
    for (Item place = 0; place < candidates.size(); ++place)
        numbers[candidates[place].item] = place;
}

Table project(const Table& parent, std::span<const std::uint32_t> rows,
              std::vector<Candidate> extensions, Items guards, std::vector<Item>& numbers) {
    rank_candidates(extensions, numbers);
    auto next_number = static_cast<Item>(extensions.size());
    for (const Item guard : guards) numbers[guard] = next_number++;

    std::vector<Candidate> labelled = extensions;
    for (Candidate& extension : labelled) extension.item = parent.extensions[extension.item].item;
    TableBuilder builder(std::move(labelled), guards.size(), rows.size());
    for (const std::uint32_t index : rows) {
        const Table::Row& row = parent.rows[index];
        builder.add(row.side, row.weight, parent.items(row), numbers.data());
    }

    for (const Candidate& extension : extensions) numbers[extension.item] = no_item;
    for (const Item guard : guards) numbers[guard] = no_item;
    return builder.finish();
}

}  // namespace parasol
