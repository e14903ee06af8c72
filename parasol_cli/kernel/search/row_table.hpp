// What the search looks at: transactions and old entries, cut down to the items that still matter.
#pragma once

#include <algorithm>
#include <array>

#include "base/basics.hpp"

namespace parasol {

// A row comes from one of up to two old summaries, or from the block.
inline constexpr std::size_t summary_sides = 2;
inline constexpr std::size_t block_side = summary_sides;

// What the rows that hold an itemset say about it.
struct Tally {
    Count transactions = 0;
    // The rank of each summary's best entry: higher is better, and 0 means no entry.
    std::array<std::uint32_t, summary_sides> best{};

    void add(std::size_t side, Count weight) {
        if (side == block_side) {
            transactions += weight;
        } else {
            best[side] = std::max(best[side], static_cast<std::uint32_t>(weight));
        }
    }
};

// Turns tallies into bounds.
struct Valuation {
    // Rank 0 holds the bounds of an itemset outside every entry: 0 and the summary's Δ.
    std::array<std::vector<Bounds>, summary_sides> by_rank;

    Bounds bounds(const Tally& tally) const {
        const Bounds a = by_rank[0][tally.best[0]];
        const Bounds b = by_rank[1][tally.best[1]];
        return {a.lower + b.lower + tally.transactions, a.upper + b.upper + tally.transactions};
    }
    Count value(const Tally& tally) const { return bounds(tally).upper; }
};

struct Candidate {
    Item item;
    Bounds bounds;
};

// Items below extensions.size() may extend the current itemset. The others are guards: an itemset
// whose closure holds a guard is reached by another branch, and is a duplicate here.
struct Table {
    struct Row {
        std::size_t start : 62;
        std::size_t side : 2;
        std::uint32_t extensions;  // these come first in the row
        std::uint32_t size;
        Count weight;  // the number of transactions, or an entry's rank
    };

    // In order of side; within a summary's side, best entry first.
    std::vector<Row> rows;
    std::vector<Item> cells;
    // Highest value first. Each item is a label that is the same in every table of one search.
    std::vector<Candidate> extensions;
    std::size_t item_count = 0;

    std::span<const Row> transactions() const {
        const auto is_entry = [](const Row& row) { return row.side != block_side; };
        return {std::ranges::partition_point(rows, is_entry), rows.end()};
    }
    Items items(const Row& row) const { return {cells.data() + row.start, row.size}; }
    Items extensions_in(const Row& row) const { return items(row).first(row.extensions); }
};

// Builds a table, folding rows of one side that have the same extensions into one row. The folded
// row keeps only the guards that all of them have, which is all that the duplicate test needs.
class TableBuilder {
public:
    TableBuilder(std::vector<Candidate> extensions, std::size_t guards, std::size_t expected_rows);

    // Pages that stay untouched cost nothing, while growing by copying holds a large table twice.
    void reserve(std::size_t rows, std::size_t cells) {
        table_.rows.reserve(rows);
        table_.cells.reserve(cells);
    }
    // `numbers` maps the row's items to this table's, or to no_item.
    void add(std::size_t side, Count weight, Items items, const Item* numbers);
    Table finish();

private:
    struct Slot {
        std::uint32_t hash = 0;
        std::uint32_t row = no_item;
    };

    bool has_extensions(const Table::Row& row, Items extensions);
    void keep_common_guards(Table::Row& row, Items guards);
    void mark(Items items);
    void grow_slots();

    Table table_;
    std::vector<Slot> slots_;
    std::vector<Item> row_extensions_;
    std::vector<Item> row_guards_;
    std::vector<std::size_t> marks_;
    std::size_t current_mark_ = 0;
};

// Orders candidates for a new table, highest value first, and enters their places in `numbers`.
void rank_candidates(std::vector<Candidate>& candidates, std::vector<Item>& numbers);

// The given rows of `parent`, with only the given extensions and guards. `numbers` is scratch
// space: one no_item for each of the parent's items, before and after.
Table project(const Table& parent, std::span<const std::uint32_t> rows,
              std::vector<Candidate> extensions, Items guards, std::vector<Item>& numbers);

}  // namespace parasol
