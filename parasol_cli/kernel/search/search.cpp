#include "search/search.hpp"

#include <bit>
#include <cmath>
#include <exception>
#include <thread>

#include "search/walks/bitmap_walk.hpp"
#include "search/walks/list_walk.hpp"

namespace parasol {
namespace {

// Large enough that threads seldom meet at the lock, small enough that θ is fresh.
constexpr std::size_t sets_per_flush = 64;
// Below this, starting a thread costs more than it saves.
constexpr std::size_t cells_per_thread = 20'000;

// An entry has one bit in an item's bitmap, and a transaction one for each bit of its weight.
double bitmap_words(std::span<const Table::Row> rows) {
    std::size_t bits = rows.size();
    for (const Table::Row& row : rows) {
        if (row.side == block_side && row.weight > 2) bits += std::popcount(row.weight) - 1;
    }
    return static_cast<double>(bits) / word_bits + 16;
}

bool fit_in_bitmaps(const Table& table, double words) {
    return static_cast<double>(table.item_count) * words * sizeof(Word) <= largest_bitmap_bytes;
}

// Bitmaps try every pair of items, a vector at a time; lists visit only pairs that share a row.
bool suits_bitmaps(const Table& table) {
    std::span<const Table::Row> rows = table.rows;
    double words = bitmap_words(rows);
    // Entries that do not fit are visited row by row either way.
    if (!fit_in_bitmaps(table, words)) words = bitmap_words(rows = table.transactions());
    if (!fit_in_bitmaps(table, words)) return false;
    double list_steps = 0;
    for (const Table::Row& row : rows) list_steps += static_cast<double>(row.extensions) * row.size;
    const auto extensions = static_cast<double>(table.extensions.size());
    return extensions <= 32 || extensions * extensions * words / 16 < list_steps;
}

template <typename Walk>
void walk_alone(const Table& table, Search& search) {
    const typename Walk::Layout layout(table);
    Walk walk(table, layout, search);
    for (Item item = 0; item < table.extensions.size(); ++item) walk.extend_by(item);
}

// Calls `work` on this thread and on as many more as can be started, up to `threads` in all.
void run_together(std::size_t threads, const std::function<void()>& work) {
    std::vector<std::thread> helpers;
    helpers.reserve(threads);
    try {
        while (helpers.size() + 1 < threads) helpers.emplace_back(std::cref(work));
    } catch (const std::exception&) {
        // The threads that did start do all of the work.
    }
    work();
    for (std::thread& helper : helpers) helper.join();
}

// One search of a table, whose top level is shared out among threads.
struct TopLevel {
    const Table& table;
    const Valuation& valuation;
    std::size_t threads;
    Cancel& cancel;

    // Walks from each of the first `items` extensions. `options` go to the walk's constructor.
    template <typename Walk>
    void walk(const typename Walk::Layout& layout, std::size_t items, TopK& top_k,
              auto... options) const {
        std::atomic<std::size_t> next_item{0};
        std::atomic<bool> failed{false};
        std::exception_ptr first_failure;
        run_together(threads, [&] {
            prepare_thread_for_exceptions();
            try {
                Search search(valuation, top_k, cancel);
                Walk walk(table, layout, search, options...);
                for (std::size_t item; (item = next_item++) < items;) {
                    walk.extend_by(static_cast<Item>(item));
                }
                search.flush();
            } catch (...) {
                if (!failed.exchange(true)) first_failure = std::current_exception();
                cancel.request();
            }
        });
        if (first_failure) std::rethrow_exception(first_failure);
    }

    // Long rows hold so many rare sets that a deep search would take long to raise θ. A trial run
    // over about 2k pairs of the best items gives it a high start.
    void seed_from_pairs(const Columns& columns, TopK& top_k) const {
        const auto items = static_cast<std::size_t>(2 * std::sqrt(top_k.k()));
        if (items > table.extensions.size()) return;
        TopK trial(top_k.k(), top_k.threshold());
        walk<BitmapWalk>(columns, items, trial, BitmapWalk::Depth::pairs);
        top_k.seed(trial);
    }
};

}  // namespace

void Search::report_itemset(Bounds bounds) {
    found_.append(itemset, bounds);
    if (found_.size() >= sets_per_flush) flush();
}

void Search::flush() {
    top_k_.add(found_, largest_rejected_);
    found_.clear();
}

void Search::descend(const Table& table) {
    if (suits_bitmaps(table)) {
        walk_alone<BitmapWalk>(table, *this);
    } else {
        walk_alone<ListWalk>(table, *this);
    }
}

void search_table(const Table& table, const Valuation& valuation, TopK& top_k, std::size_t threads,
                  Cancel& cancel) {
    threads =
        std::min({threads, table.extensions.size(), 1 + table.cells.size() / cells_per_thread});
    const TopLevel top{table, valuation, threads, cancel};
    if (suits_bitmaps(table)) {
        const Columns columns(table);
        if (columns.has_long_rows()) top.seed_from_pairs(columns, top_k);
        top.walk<BitmapWalk>(columns, table.extensions.size(), top_k);
    } else {
        top.walk<ListWalk>(RowLists(table), table.extensions.size(), top_k);
    }
}

void prepare_thread_for_exceptions() {
    [[maybe_unused]] volatile int touched = std::uncaught_exceptions();
}

}  // namespace parasol
