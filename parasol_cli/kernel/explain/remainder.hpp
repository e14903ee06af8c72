// The transactions of both sides that are left once those of some rows are taken out.
//
// It decides only which rows repeat others. Its counts are estimates, and are never shown.
#pragma once

#include "explain/candidates.hpp"

namespace parasol::explain {

// How much of a candidate the first `rows_seen` rows have taken out.
struct Taken {
    std::size_t rows_seen = 0;
    double higher = 0;
    double lower = 0;
    // The most that one row may have taken from the higher side beyond what is counted above.
    double doubt = 0;
};

struct SharesLeft {
    Share higher;
    Share lower;
};

class Remainder {
public:
    Remainder(Sides& sides, ShareTest test)
        : sides_(sides),
          test_(test),
          old_left_(static_cast<double>(sides.old_side.n)),
          new_left_(static_cast<double>(sides.new_side.n)) {}

    const std::vector<CandidateRow>& rows() const { return rows_; }
    bool is_current(const Taken& taken) const { return taken.rows_seen == rows_.size(); }

    SharesLeft shares(const CandidateRow& one, const Taken& taken) const {
        const double higher = static_cast<double>(one.higher.lower) - taken.higher - taken.doubt;
        const double lower = static_cast<double>(one.lower.upper) - taken.lower;
        return {{std::max(0.0, higher), one.is_rise ? new_left_ : old_left_},
                {std::max(0.0, lower), one.is_rise ? old_left_ : new_left_}};
    }

    double evidence(const CandidateRow& one, const Taken& taken) const {
        const auto [higher, lower] = shares(one, taken);
        return test_.evidence(higher, lower);
    }

    // Takes out the rows that `taken` has not seen. Stops early, and returns false, as soon as
    // what is left of the candidate fails the test.
    bool catch_up(const CandidateRow& one, Taken& taken) {
        while (!is_current(taken)) {
            const CandidateRow& row = rows_[taken.rows_seen++];
            const Bounds in_higher = overlap(sides_.higher(one.is_rise), one, row);
            taken.higher += static_cast<double>(in_higher.lower);
            taken.doubt =
                std::max(taken.doubt, static_cast<double>(in_higher.upper - in_higher.lower));
            // Spares the other look-up, which could at best bring the lower share down to 0.
            const auto [higher, lower] = shares(one, taken);
            if (test_.evidence(higher, {0, lower.total}) == 0) return false;
            if (static_cast<double>(one.lower.lower) > taken.lower) {
                const Bounds in_lower = overlap(sides_.lower(one.is_rise), one, row);
                taken.lower += static_cast<double>(in_lower.lower);
            }
            if (evidence(one, taken) == 0) return false;
        }
        return evidence(one, taken) > 0;
    }

    void take_out(CandidateRow row) {
        for (const bool is_new : {false, true}) {
            ComparedSide& side = is_new ? sides_.new_side : sides_.old_side;
            Count own = (is_new == row.is_rise ? row.higher : row.lower).lower;
            for (const CandidateRow& above : rows_) {
                own -= std::min(own, overlap(side, row, above).lower);
            }
            double& left = is_new ? new_left_ : old_left_;
            left = std::max(0.0, left - static_cast<double>(own));
        }
        rows_.push_back(std::move(row));
    }

private:
    static Bounds overlap(ComparedSide& side, const CandidateRow& a, const CandidateRow& b) {
        if (a.template_number && b.template_number) return {0, 0};  // A line has one template.
        Count lower = 0;
        Count doubt = 0;
        for (const ItemSet& part_of_a : a.parts) {
            for (const ItemSet& part_of_b : b.parts) {
                const Bounds both = side.bounds(part_of_a, part_of_b);
                lower += both.lower;
                doubt = std::max(doubt, both.upper - both.lower);
            }
        }
        return {lower, lower + doubt};
    }

    Sides& sides_;
    ShareTest test_;
    double old_left_;
    double new_left_;
    std::vector<CandidateRow> rows_;
};

}  // namespace parasol::explain
