// The statistical test of whether one share is higher than another.
#pragma once

#include <algorithm>
#include <cmath>

namespace parasol::explain {

// So many transactions out of so many.
struct Share {
    double count;
    double total;
};

// The log-likelihood ratio of two shares against one common share, which is half the G statistic.
inline double log_likelihood_ratio(Share a, Share b) {
    const auto term = [](double seen, double expected) {
        return seen > 0 ? seen * std::log(seen / expected) : 0.0;
    };
    const double with = (a.count + b.count) / (a.total + b.total);
    const double without = (a.total - a.count + b.total - b.count) / (a.total + b.total);
    return term(a.count, a.total * with) + term(a.total - a.count, a.total * without) +
           term(b.count, b.total * with) + term(b.total - b.count, b.total * without);
}

// At most -ln p for Fisher's exact test, where p is the chance that `higher` gets as large a part
// of the two counts as it has, if the transactions are dealt to the sides at random.
inline double exact_evidence(Share higher, Share lower) {
    const auto log_ways = [](double chosen, double total) {
        return std::lgamma(total + 1) - std::lgamma(chosen + 1) - std::lgamma(total - chosen + 1);
    };
    const double log_chance = log_ways(higher.count, higher.total) +
                              log_ways(lower.count, lower.total) -
                              log_ways(higher.count + lower.count, higher.total + lower.total);
    // Each more lopsided deal is less likely than the one before it, by this factor or more.
    const double factor = (higher.total - higher.count) * lower.count /
                          ((higher.count + 1) * (lower.total - lower.count + 1));
    return std::log1p(-factor) - log_chance;
}

// Whether one share is above the other, by this factor or more.
inline bool is_higher(Share higher, Share lower, double min_ratio) {
    const double more = higher.count * lower.total;
    const double less = lower.count * higher.total;
    return more > less && more >= min_ratio * less;
}

struct ShareTest {
    // The likelihood ratio overstates the evidence of tiny sides, but never by this much.
    static constexpr double beyond_doubt = 50;

    double min_evidence;
    double min_ratio;

    // How strongly the counts speak for `higher` being higher, or 0 if they fail the test.
    double evidence(Share higher, Share lower) const {
        higher.total = std::max(higher.total, higher.count);
        lower.count = std::clamp(lower.count, 0.0, lower.total);
        if (!is_higher(higher, lower, min_ratio)) return 0;
        const double found = log_likelihood_ratio(higher, lower);
        if (found <= min_evidence) return 0;
        const bool is_sure =
            found > min_evidence + beyond_doubt || exact_evidence(higher, lower) > min_evidence;
        return is_sure ? found : 0;
    }
};

}  // namespace parasol::explain
