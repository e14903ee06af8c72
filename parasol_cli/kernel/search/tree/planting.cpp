#include "search/tree/planting.hpp"

#include <numeric>

#include "query/superset_index.hpp"

namespace parasol {
namespace {

// The tree while it is being arranged. Nodes are rows of the entries.
class Plan {
public:
    explicit Plan(const Entries& entries)
        : entries_(entries),
          top_index_(entries.names.size()),
          children_(entries.size()),
          descendants_(entries.size()) {}

    // All of the row's supersets must be in place.
    void place(std::size_t row) {
        const Items set = entries_.sets[row];
        // The root has too many children to try them one by one. The left-most is found last.
        std::size_t parent = entries_.size();
        top_index_.for_each(set, 0, [&](std::size_t top) {
            parent = tops_[top];
            return true;
        });
        if (parent == entries_.size()) {
            tops_.push_back(row);
            return top_index_.add(set);
        }
        const Signature signature(set);
        const auto is_superset = [&](const Child& child) {
            return child.signature.may_contain(signature) &&
                   std::ranges::includes(entries_.sets[child.row], set);
        };
        while (true) {
            ++descendants_[parent];
            const auto superset = std::ranges::find_if(children_[parent], is_superset);
            if (superset == children_[parent].end()) break;
            parent = superset->row;
        }
        children_[parent].push_back({signature, row});
    }

    std::vector<Branch> branches() const {
        std::vector<Branch> branches;
        for (const std::size_t top : tops_) branches.push_back(branch_of(top));
        return branches;
    }

private:
    struct Child {
        Signature signature;
        std::size_t row;
    };

    Branch branch_of(std::size_t top) const {
        Branch branch(entries_.sets[top], entries_.bounds[top], descendants_[top]);
        // The left-most is at the back.
        std::vector<Child> waiting(children_[top].rbegin(), children_[top].rend());
        while (!waiting.empty()) {
            const std::size_t row = waiting.back().row;
            waiting.pop_back();
            branch.append(entries_.sets[row], entries_.bounds[row], descendants_[row]);
            waiting.insert(waiting.end(), children_[row].rbegin(), children_[row].rend());
        }
        return branch;
    }

    const Entries& entries_;
    std::vector<std::size_t> tops_;
    SupersetIndex top_index_;
    std::vector<std::vector<Child>> children_;
    std::vector<std::uint32_t> descendants_;
};

}  // namespace

std::vector<Branch> plant(const Entries& entries, const Cancel& cancel) {
    std::vector<std::size_t> rows(entries.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::stable_sort(rows, std::greater<>(),
                             [&](std::size_t row) { return entries.sets[row].size(); });
    Plan plan(entries);
    for (const std::size_t row : rows) {
        cancel.check();
        plan.place(row);
    }
    return plan.branches();
}

}  // namespace parasol
