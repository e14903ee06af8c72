// Picks a few of the significant differences, so that none repeats the others.
#pragma once

#include "explain/candidates.hpp"

namespace parasol::explain {

struct Picking {
    ShareTest test;
    std::size_t most_rows;
    // Whether a pattern that fell may account for rises. When a common message stops, every other
    // message's share rises, and the fall is the news.
    bool falls_may_lead;
};

struct Picked {
    // Rises before falls, and the strongest first.
    std::vector<CandidateRow> rows;
    // Whether picking stopped at `most_rows`, with more to come.
    bool is_cut_short = false;
    // Whether the width of some stored pattern's bounds leaves open if it passes the test.
    bool has_doubts = false;
};

Picked pick_rows(Sides& sides, std::vector<Role> roles, std::vector<CandidateRow> templates,
                 const Picking& picking, const Cancel& cancel);

}  // namespace parasol::explain
