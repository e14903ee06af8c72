// Searches a table for the groups whose share differs most between the two sides.
#pragma once

#include "subgroups/table.hpp"

namespace parasol::subgroups {

struct SearchOptions {
    // The evidence that a group of one, two, ... conditions needs. Longer groups are not tried.
    std::vector<double> bars;
    double min_ratio;
    // The side on which groups must be commoner, or none for either.
    std::optional<bool> higher_side;
    // About how many atoms it may visit for each length of group.
    double effort;
    // How many groups of each length and side it returns.
    std::size_t most_groups;
};

struct FoundGroups {
    // The best of each length, among them some that fall short of their bar.
    std::vector<Group> groups;
    // Whether the effort was enough to extend every group that might have led anywhere.
    bool is_complete = true;
};

// Shares are those among the rows of `scope`.
FoundGroups search(AtomTable& table, const RowBits& scope, const SearchOptions& options,
                   const Cancel& cancel);

// The searched labels that at least this share of the `rows` on one side have, commonest first.
std::vector<Atom> usual_labels(const AtomTable& table, const RowBits& rows, bool side,
                               double share);

// For each cut of a field: the evidence for the `rows` on one side of it, among `total`
// transactions. `cut` is any condition on that field that points in the same direction.
std::vector<double> evidence_by_cut(const AtomTable& table, const RowBits& rows, AtomRange cut,
                                    Counts total, bool higher_side, double min_ratio);

}  // namespace parasol::subgroups
