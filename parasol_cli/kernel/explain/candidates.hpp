// Finds the itemsets and log templates whose share differs significantly between two sides.
#pragma once

#include "explain/sides.hpp"

namespace parasol::explain {

// Items in the numbers that both sides share, ascending.
using ItemSet = std::vector<Item>;

// What an item may do in an explanation.
enum class Role {
    word,      // stays, because it belongs to the sentence
    field,     // is dropped where it adds nothing
    token,     // of a log template; is shown only with the rest of its template
    excluded,  // is never shown
};

struct CandidateRow {
    // One itemset, or the itemsets that give a line its template.
    std::vector<ItemSet> parts;
    std::optional<std::size_t> template_number;
    bool is_rise = true;
    // Its bounds on the side with the higher share, and on the other.
    Bounds higher{};
    Bounds lower{};
    double evidence = 0;
};

class CandidateFinder {
public:
    CandidateFinder(Sides& sides, std::vector<Role> roles, ShareTest test)
        : sides_(sides), roles_(std::move(roles)), test_(test) {}

    // The templates and the entries that pass the test. The templates come with their bounds.
    std::vector<CandidateRow> significant(std::vector<CandidateRow> templates,
                                          const Cancel& cancel);
    // Without the fields that it holds only by chance, or because every transaction does.
    CandidateRow simplified(CandidateRow candidate);
    // Whether a candidate failed the test, but would pass at the other ends of its bounds.
    bool has_doubts() const { return has_doubts_; }

private:
    void add_entries(bool is_rise, const std::vector<CandidateRow>& templates,
                     std::vector<CandidateRow>& found, const Cancel& cancel);
    CandidateRow tested(ItemSet set, bool is_rise, std::optional<Bounds> higher = std::nullopt);
    double evidence_for(const CandidateRow& candidate);
    void keep_if_significant(CandidateRow candidate, std::vector<CandidateRow>& found);

    Sides& sides_;
    std::vector<Role> roles_;
    ShareTest test_;
    bool has_doubts_ = false;
};

}  // namespace parasol::explain
