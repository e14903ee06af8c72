#include "search.hpp"

#include <exception>
#include <thread>

#include "bitmap_walk.hpp"
#include "list_walk.hpp"

namespace parasol {
namespace {

// Large enough that threads seldom meet at the lock, small enough that θ is fresh.
constexpr std::size_t sets_per_flush = 64;
constexpr std::size_t largest_bitmap_bytes = 64 << 20;
// Below this, starting a thread costs more than it saves.
constexpr std::size_t cells_per_thread = 20'000;

// Bitmaps try every pair of items, a vector at a time; lists visit only pairs that share a row.
bool suits_bitmaps(const Table& table) {
    const double words = static_cast<double>(table.rows.size()) / word_bits + 16;
    if (static_cast<double>(table.item_count) * words * sizeof(Word) > largest_bitmap_bytes)
        return false;
    double list_steps = 0;
    for (const Table::Row& row : table.rows)
        list_steps += static_cast<double>(row.extensions) * row.size;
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

template <typename Walk>
void walk_together(const Table& table, const Valuation& valuation, Harvest& harvest,
                   std::size_t threads, Cancel& cancel) {
    const typename Walk::Layout layout(table);
    std::atomic<std::size_t> next_item{0};
    std::atomic<bool> failed{false};
    std::exception_ptr first_failure;
    run_together(threads, [&] {
        prepare_thread_for_exceptions();
        try {
            Search search(valuation, harvest, cancel);
            Walk walk(table, layout, search);
            for (std::size_t item; (item = next_item++) < table.extensions.size();) {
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

}  // namespace

void Search::report_itemset(Bounds bounds) {
    found_.append(itemset, bounds);
    if (found_.size() >= sets_per_flush) flush();
}

void Search::flush() {
    harvest_.add(found_, largest_rejected_);
    found_.clear();
}

void Search::descend(const Table& table) {
    if (suits_bitmaps(table)) {
        walk_alone<BitmapWalk>(table, *this);
    } else {
        walk_alone<ListWalk>(table, *this);
    }
}

void search_table(const Table& table, const Valuation& valuation, Harvest& harvest,
                  std::size_t threads, Cancel& cancel) {
    threads =
        std::min({threads, table.extensions.size(), 1 + table.cells.size() / cells_per_thread});
    if (suits_bitmaps(table)) {
        walk_together<BitmapWalk>(table, valuation, harvest, threads, cancel);
    } else {
        walk_together<ListWalk>(table, valuation, harvest, threads, cancel);
    }
}

void prepare_thread_for_exceptions() {
    [[maybe_unused]] volatile int touched = std::uncaught_exceptions();
}

}  // namespace parasol
