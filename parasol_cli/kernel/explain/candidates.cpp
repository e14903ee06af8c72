#include "explain/candidates.hpp"

#include <set>

namespace parasol::explain {
namespace {

// A field that makes the counts less than a hundred times as likely may be there by chance.
const double evidence_by_chance = std::log(100.0);

// For each entry of the higher side, whether it narrows one of that side's templates down.
std::vector<char> entries_within_templates(const ItemLists& entries, std::size_t item_count,
                                           const std::vector<CandidateRow>& templates,
                                           bool is_rise) {
    std::vector<char> is_within(entries.size());
    if (templates.empty()) return is_within;
    SupersetIndex index(item_count);
    for (std::size_t row = 0; row < entries.size(); ++row) index.add(entries[row]);
    for (const CandidateRow& one : templates) {
        if (one.is_rise != is_rise) continue;
        for (const ItemSet& part : one.parts) {
            index.for_each(part, 0, [&](std::size_t row) {
                if (entries[row].size() > part.size()) is_within[row] = true;
                return true;
            });
        }
    }
    return is_within;
}

ItemLists in_shared_numbers(const ComparedSide& side) {
    std::vector<Item> numbers;
    for (Item own = 0; own < side.entries.names.size(); ++own) {
        numbers.push_back(side.shared_number(own));
    }
    ItemLists entries;
    entries.extend(side.entries.sets, numbers);
    return entries;
}

}  // namespace

std::vector<CandidateRow> CandidateFinder::significant(std::vector<CandidateRow> templates,
                                                       const Cancel& cancel) {
    std::vector<CandidateRow> found;
    for (CandidateRow& one : templates) {
        one.evidence = evidence_for(one);
        keep_if_significant(one, found);
    }
    for (const bool is_rise : {true, false}) add_entries(is_rise, templates, found, cancel);
    return found;
}

// An itemset lies inside an entry with the same lower bound, and that entry's upper bound on the
// other side is no higher. So the entries of the higher side are all that has to be tried.
void CandidateFinder::add_entries(bool is_rise, const std::vector<CandidateRow>& templates,
                                  std::vector<CandidateRow>& found, const Cancel& cancel) {
    ComparedSide& higher = sides_.higher(is_rise);
    const Share at_best = sides_.lower(is_rise).share(0);
    const ItemLists entries = in_shared_numbers(higher);
    const auto is_within = entries_within_templates(entries, roles_.size(), templates, is_rise);
    std::set<ItemSet> shortened;
    for (std::size_t row = 0; row < entries.size(); ++row) {
        cancel.check();
        ItemSet set;
        for (const Item item : entries[row]) {
            const bool is_fragment = roles_[item] == Role::token && !is_within[row];
            if (roles_[item] != Role::excluded && !is_fragment) set.push_back(item);
        }
        std::ranges::sort(set);
        std::optional<Bounds> bounds;
        if (set.size() == entries[row].size()) {
            bounds = higher.entries.bounds[row];
            if (test_.evidence(higher.share(bounds->upper), at_best) == 0) continue;
        } else if (set.empty() || !shortened.insert(set).second) {
            continue;
        }
        keep_if_significant(tested(std::move(set), is_rise, bounds), found);
    }
}

void CandidateFinder::keep_if_significant(CandidateRow candidate,
                                          std::vector<CandidateRow>& found) {
    if (candidate.evidence > 0) return found.push_back(std::move(candidate));
    const Share at_most = sides_.higher(candidate.is_rise).share(candidate.higher.upper);
    const Share at_least = sides_.lower(candidate.is_rise).share(candidate.lower.lower);
    has_doubts_ = has_doubts_ || test_.evidence(at_most, at_least) > 0;
}

CandidateRow CandidateFinder::simplified(CandidateRow candidate) {
    if (candidate.template_number) return candidate;
    const double least = std::max(0.0, candidate.evidence - evidence_by_chance);
    const ItemSet items = candidate.parts.front();
    for (const Item item : items) {
        ItemSet shorter = candidate.parts.front();
        std::erase(shorter, item);
        if (roles_[item] != Role::field || shorter.empty()) continue;
        // Where a host and its release go together, either may be the cause, so both stay.
        if (tested({item}, candidate.is_rise).evidence > 0) continue;
        CandidateRow simpler = tested(std::move(shorter), candidate.is_rise);
        if (simpler.evidence > least) candidate = std::move(simpler);
    }
    return candidate;
}

CandidateRow CandidateFinder::tested(ItemSet set, bool is_rise, std::optional<Bounds> higher) {
    CandidateRow candidate;
    candidate.is_rise = is_rise;
    candidate.higher = higher ? *higher : sides_.higher(is_rise).bounds(set);
    candidate.lower = sides_.lower(is_rise).bounds(set);
    candidate.parts.push_back(std::move(set));
    candidate.evidence = evidence_for(candidate);
    return candidate;
}

// Takes the cautious end of each side's bounds.
double CandidateFinder::evidence_for(const CandidateRow& candidate) {
    return test_.evidence(sides_.higher(candidate.is_rise).share(candidate.higher.lower),
                          sides_.lower(candidate.is_rise).share(candidate.lower.upper));
}

}  // namespace parasol::explain
