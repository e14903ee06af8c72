// How the search weighs a group's counts, and keeps the best groups.
#pragma once

#include <set>

#include "explain/evidence.hpp"
#include "subgroups/table.hpp"

namespace parasol::subgroups {

inline Counts operator+(Counts a, Counts b) { return {a[0] + b[0], a[1] + b[1]}; }
inline Count size_of(Counts counts) { return counts[0] + counts[1]; }
// With arrays, a row can be in several bins, so that the bins add up to more than the rows.
inline Counts capped(Counts part, Counts whole) {
    return {std::min(part[0], whole[0]), std::min(part[1], whole[1])};
}

// How far the new side's count in `part` is above what `whole` would lead one to expect.
inline double excess(Counts part, Counts whole) {
    return double(part[1]) - double(size_of(part)) * whole[1] / double(size_of(whole));
}

// Near the log-likelihood ratio of `part` against the rest of `whole`, and much quicker.
inline double promise_of(Counts part, Counts whole) {
    const double off = excess(part, whole);
    if (std::abs(off) < 1e-6) return 0;
    const auto cell = [](Count seen, double above) { return 1 / (2 * double(seen) - above); };
    return off * off *
           (cell(part[1], off) + cell(part[0], -off) + cell(whole[1] - part[1], -off) +
            cell(whole[0] - part[0], off));
}

inline double evidence_of(Counts part, Counts total, bool side, double min_ratio) {
    const explain::Share higher{double(part[side]), double(total[side])};
    const explain::Share lower{double(part[!side]), double(total[!side])};
    return explain::is_higher(higher, lower, min_ratio) ? log_likelihood_ratio(higher, lower) : 0;
}

// Keeps the groups with the highest scores.
class Best {
public:
    explicit Best(std::size_t most) : most_(most) {}
    bool has_dropped() const { return bar_ >= 0; }
    void add(double score, const Group& parent, AtomRange last) {
        if (score <= bar_) return;
        Group& group = scored_.emplace_back(score, parent).second;
        group.insert(std::ranges::upper_bound(group, last), last);
        if (scored_.size() > 4 * most_) prune();
    }
    // The highest first.
    std::vector<Group> take() {
        prune();
        std::vector<Group> groups;
        for (auto& [_, group] : scored_) groups.push_back(std::move(group));
        return groups;
    }

private:
    void prune() {
        std::ranges::stable_sort(scored_, std::greater(), &std::pair<double, Group>::first);
        std::set<Group> seen;
        std::erase_if(scored_, [&](const auto& one) { return !seen.insert(one.second).second; });
        if (scored_.size() <= most_) return;
        bar_ = scored_[most_].first;
        scored_.resize(most_);
    }

    std::size_t most_;
    double bar_ = -1;
    std::vector<std::pair<double, Group>> scored_;
};

}  // namespace parasol::subgroups
