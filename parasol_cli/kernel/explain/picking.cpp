#include "explain/picking.hpp"

#include <tuple>

#include "explain/remainder.hpp"

namespace parasol::explain {
namespace {

// A fall that leads must leave this share of the old side, for rises to be measured against.
constexpr double least_baseline = 0.2;
// A rise and a fall that mirror each other tie but for rounding, and then the rise should win.
constexpr double rise_bonus = 1 + 1e-9;

bool narrows(const CandidateRow& narrow, const CandidateRow& wide) {
    if (narrow.template_number || narrow.is_rise != wide.is_rise) return false;
    const ItemSet& items = narrow.parts.front();
    return std::ranges::any_of(wide.parts, [&](const ItemSet& part) {
        return items.size() > part.size() && std::ranges::includes(items, part);
    });
}

// A candidate that has not been picked or ruled out yet.
struct Contender {
    const CandidateRow* candidate;
    Taken taken{};
    bool may_lead = false;
    double evidence = 0;

    // Among equals the candidate that was found first wins, and templates are found first.
    bool operator<(const Contender& other) const {
        return std::tie(may_lead, evidence, other.candidate) <
               std::tie(other.may_lead, other.evidence, candidate);
    }
};

// Picks greedily: always the candidate with the most evidence in the transactions that are left.
class Picker {
public:
    Picker(Sides& sides, const Picking& picking, const Cancel& cancel)
        : picking_(picking),
          old_n_(static_cast<double>(sides.old_side.n)),
          remainder_(sides, picking.test),
          cancel_(cancel) {}

    Picked pick_among(const std::vector<CandidateRow>& candidates, CandidateFinder& finder) {
        for (const CandidateRow& one : candidates) open_.push_back({&one});
        while (std::optional<Contender> best = pop_strongest()) {
            if (remainder_.rows().size() == picking_.most_rows) return {remainder_.rows(), true};
            while (Contender* core = core_of(*best)) std::swap(*best, *core);
            remainder_.take_out(finder.simplified(*best->candidate));
        }
        return {remainder_.rows(), false};
    }

private:
    // Taking rows out of a candidate needs look-ups, and seldom makes it stronger. So that is done
    // only for the one on top, until one stays there.
    std::optional<Contender> pop_strongest() {
        for (Contender& one : open_) rate(one);
        std::erase_if(open_, [](const Contender& one) { return one.evidence == 0; });
        std::make_heap(open_.begin(), open_.end());
        while (!open_.empty()) {
            cancel_.check();
            std::pop_heap(open_.begin(), open_.end());
            Contender top = open_.back();
            open_.pop_back();
            if (remainder_.is_current(top.taken)) return top;
            if (update(top)) {
                open_.push_back(top);
                std::push_heap(open_.begin(), open_.end());
            }
        }
        return std::nullopt;
    }

    // The narrower candidate, if any, that is most clearly overrepresented within `wide`. An item
    // that two causes share can outscore both, and would hide them if it were taken out first.
    Contender* core_of(const Contender& wide) {
        const SharesLeft whole = remainder_.shares(*wide.candidate, wide.taken);
        const auto evidence_within = [&](const Contender& one) {
            const auto [higher, lower] = remainder_.shares(*one.candidate, one.taken);
            return picking_.test.evidence({higher.count, whole.higher.count},
                                          {lower.count, whole.lower.count});
        };
        Contender* best = nullptr;
        double most = 0;
        for (Contender& one : open_) {
            cancel_.check();
            if (one.evidence == 0 || !narrows(*one.candidate, *wide.candidate)) continue;
            if (evidence_within(one) > most && update(one) && evidence_within(one) > most) {
                best = &one;
                most = evidence_within(one);
            }
        }
        return best;
    }

    // Returns whether it still passes the test.
    bool update(Contender& one) {
        const bool passes = remainder_.catch_up(*one.candidate, one.taken);
        rate(one);
        return passes;
    }

    void rate(Contender& one) const {
        const bool is_rise = one.candidate->is_rise;
        const SharesLeft left = remainder_.shares(*one.candidate, one.taken);
        one.evidence = picking_.test.evidence(left.higher, left.lower) * (is_rise ? rise_bonus : 1);
        one.may_lead = is_rise || may_fall_lead(left.higher, left.lower);
    }

    // When most transactions have a pattern, its fall is better told by what rose in its place.
    bool may_fall_lead(Share before, Share after) const {
        const bool is_minority = before.count / before.total + after.count / after.total < 1;
        const bool leaves_baseline = before.total - before.count >= least_baseline * old_n_;
        return picking_.falls_may_lead && is_minority && leaves_baseline;
    }

    const Picking& picking_;
    double old_n_;
    Remainder remainder_;
    const Cancel& cancel_;
    std::vector<Contender> open_;
};

// Puts the rows in the order in which they are shown, and drops each that those above account for.
std::vector<CandidateRow> in_listed_order(std::vector<CandidateRow> rows, Sides& sides,
                                          ShareTest test) {
    std::ranges::stable_sort(rows, std::greater(), [](const CandidateRow& row) {
        return std::pair(row.is_rise, row.evidence);
    });
    Remainder remainder(sides, test);
    for (CandidateRow& row : rows) {
        Taken taken;
        if (remainder.catch_up(row, taken)) remainder.take_out(std::move(row));
    }
    return remainder.rows();
}

}  // namespace

Picked pick_rows(Sides& sides, std::vector<Role> roles, std::vector<CandidateRow> templates,
                 const Picking& picking, const Cancel& cancel) {
    CandidateFinder finder(sides, std::move(roles), picking.test);
    const std::vector<CandidateRow> candidates = finder.significant(std::move(templates), cancel);
    Picked picked = Picker(sides, picking, cancel).pick_among(candidates, finder);
    picked.rows = in_listed_order(std::move(picked.rows), sides, picking.test);
    picked.has_doubts = finder.has_doubts();
    return picked;
}

}  // namespace parasol::explain
