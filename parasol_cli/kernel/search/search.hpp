// The depth-first search for closed sets. A set is extended only by items that come before its
// last extension in the table, so each closed set is reached once (as in LCM).
#pragma once

#include "search/row_table.hpp"
#include "search/top_k.hpp"

namespace parasol {

// One thread's share of a search.
class Search {
public:
    Search(const Valuation& valuation, TopK& top_k, const Cancel& cancel)
        : valuation(valuation), top_k_(top_k), cancel_(cancel) {}

    const Valuation& valuation;
    // The labels of the current itemset.
    std::vector<Item> itemset;
    // How many extensions have been valued so far: a measure of work.
    std::size_t evaluations = 0;

    Count threshold() const { return top_k_.threshold(); }
    // Whether a set of this value is above θ. The largest value that is not becomes Δ.
    bool admits(Count value) {
        if (value > threshold()) return true;
        largest_rejected_ = std::max(largest_rejected_, value);
        return false;
    }
    void check_cancel() const { cancel_.check(); }

    void report_itemset(Bounds bounds);
    void flush();
    // Finds every closed set that the table's extensions add to the current itemset.
    void descend(const Table& table);

private:
    TopK& top_k_;
    const Cancel& cancel_;
    BoundedSets found_;
    Count largest_rejected_ = 0;
};

// Hands every closed set of the table that is above θ to `top_k`.
void search_table(const Table& table, const Valuation& valuation, TopK& top_k, std::size_t threads,
                  Cancel& cancel);

// A thread's first exception needs memory, and aborts the process if there is none left. Calling
// this when the thread starts allocates that memory early.
void prepare_thread_for_exceptions();

}  // namespace parasol
