#include "search/walks/bitmap_walk.hpp"

namespace parasol {
namespace {

// Copying one cell into a projection takes about as long as this many words of a bitmap.
constexpr std::size_t words_per_projected_cell = 8;
// Bitmaps this short cannot get much cheaper.
constexpr std::size_t short_bitmap_words = 32;

}  // namespace

BitmapWalk::BitmapWalk(const Table& table, const Columns& columns, Search& search, Depth depth)
    : table_(table),
      columns_(columns),
      search_(search),
      depth_(depth),
      in_closure_(table.item_count) {
    Node& root = path_.emplace_back(Node{columns.all_rows(), table.extensions});
    for (Item item = 0; item < root.extensions.size(); ++item) root.extensions[item].item = item;
}

void BitmapWalk::extend(std::size_t depth, std::size_t place) {
    search_.check_cancel();
    Node& parent = path_[depth];
    const auto [item, bounds] = parent.extensions[place];
    if (!search_.admits(bounds.upper)) return;
    if (path_.size() == depth + 1) path_.emplace_back();
    Node& node = path_[depth + 1];
    columns_.intersect(parent.rows, item, node.rows);

    const std::size_t closure_size = closure_.size();
    if (!close_over(node.rows, item)) return;
    search_.report_itemset(bounds);
    if (depth_ == Depth::pairs && depth > 0) return reopen(closure_size);
    find_extensions(std::span(parent.extensions).first(place), node);

    // A node has one more candidate than its left sibling, so that one's work predicts its own.
    const std::size_t evaluations_before = search_.evaluations;
    if (depth_ == Depth::any && projection_pays(node, parent.last_child_evaluations)) {
        search_.descend(projection(node, item));
    } else {
        node.last_child_evaluations = 0;
        for (std::size_t next = 0; next < node.extensions.size(); ++next) extend(depth + 1, next);
    }
    parent.last_child_evaluations = search_.evaluations - evaluations_before;
    reopen(closure_size);
}

// Adds the items that all of the rows hold, unless one of them shows the set to be a duplicate.
bool BitmapWalk::close_over(const RowSet& rows, Item item) {
    const Items possible = columns_.maybe_common(rows, scratch_);
    const auto joins = [&](Item other) {
        return !in_closure_[other] && columns_.all_hold(rows, other);
    };
    if (std::ranges::any_of(possible, [&](Item other) { return other > item && joins(other); })) {
        return false;
    }
    for (const Item other : possible) {
        if (other == item || (other < item && joins(other))) {
            in_closure_[other] = true;
            closure_.push_back(other);
            search_.itemset.push_back(table_.extensions[other].item);
        }
    }
    return true;
}

void BitmapWalk::reopen(std::size_t closure_size) {
    for (; closure_.size() > closure_size; closure_.pop_back()) {
        in_closure_[closure_.back()] = false;
        search_.itemset.pop_back();
    }
}

void BitmapWalk::find_extensions(std::span<const Candidate> candidates, Node& node) {
    items_.clear();
    for (const Candidate& candidate : candidates) {
        if (!in_closure_[candidate.item]) items_.push_back(candidate.item);
    }
    const auto tallies = columns_.tally(node.rows, items_, scratch_);
    search_.evaluations += items_.size() + 1;
    node.extensions.clear();
    for (std::size_t place = 0; place < items_.size(); ++place) {
        const Bounds bounds = search_.valuation.bounds(tallies[place]);
        if (search_.admits(bounds.upper)) node.extensions.push_back({items_[place], bounds});
    }
}

bool BitmapWalk::projection_pays(const Node& node, std::size_t expected_evaluations) const {
    const RowSet& rows = node.rows;
    const std::size_t words =
        rows.transactions.size() + rows.entries[0].size() + rows.entries[1].size();
    if (words <= short_bitmap_words || node.extensions.size() < 4) return false;
    if (node.extensions.size() < 32) {
        // A few extensions have only so many subsets, each valued about twice.
        const std::size_t subsets = std::size_t{1} << node.extensions.size();
        expected_evaluations = std::min(expected_evaluations, 2 * subsets);
    }
    const std::size_t cost_per_row =
        words_per_projected_cell * (4 + table_.cells.size() / table_.rows.size());
    // Most nodes fail the first test, and then their rows need not be counted.
    return expected_evaluations > cost_per_row &&
           expected_evaluations * words > cost_per_row * columns_.count_rows(rows);
}

Table BitmapWalk::projection(const Node& node, Item item) {
    items_.clear();
    for (Item guard = item + 1; guard < table_.item_count; ++guard) {
        if (!in_closure_[guard]) items_.push_back(guard);
    }
    const auto tallies = columns_.tally(node.rows, items_, scratch_);
    std::vector<Item> guards;
    for (std::size_t place = 0; place < items_.size(); ++place) {
        if (search_.valuation.value(tallies[place]) > search_.threshold())
            guards.push_back(items_[place]);
    }
    numbers_.resize(table_.item_count, no_item);
    return project(table_, columns_.list_rows(node.rows), node.extensions, guards, numbers_);
}

}  // namespace parasol
