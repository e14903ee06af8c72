// The search goes by length. To extend a group, it counts the atoms of the group's rows once, which
// gives the counts of every group with one more condition. The most promising are extended first.
#include "subgroups/search.hpp"

#include "subgroups/scoring.hpp"

namespace parasol::subgroups {
namespace {

constexpr std::size_t most_waiting = 50'000;
// A condition that changes its group's rate less than this is not worth a logarithm.
constexpr double least_promise = 1.5;

// Calls `visit` with the condition and the counts of each cut of the field, in one direction.
template <typename Visit>
void for_each_cut(const FieldAtoms& field, const Counts* by_atom, bool is_below, Visit visit) {
    const Atom first = field.first_bin, end = field.end_of_bins();
    Counts sum{};
    for (Atom bins = 1; first + bins < end; ++bins) {
        sum = sum + by_atom[is_below ? first + bins - 1 : end - bins];
        const AtomRange below{first, first + bins, false}, from{end - bins, end, false};
        visit(is_below ? below : from, sum);
    }
}

// Returns how many atoms it visited.
std::size_t count_atoms(const AtomTable& table, const RowBits& rows, std::vector<Counts>& by_atom) {
    by_atom.assign(table.vocabulary.atom_count, {});
    std::size_t visited = 0;
    rows.for_each([&](std::size_t row) {
        const Count weight = table.weight(row);
        const std::size_t side = table.side(row);
        for (const Atom atom : table[row]) by_atom[atom][side] += weight;
        visited += table[row].size() + 8;  // Fetching a row costs about as much as eight atoms.
    });
    return visited;
}

// A field has hundreds of cuts, of which only a few go on. For each side, these are the cut that
// stands out most within the group, and the one that makes the group stand out most in `total`.
template <typename Visit>
void for_best_cuts(const FieldAtoms& field, const std::vector<Counts>& by_atom, Counts whole,
                   Counts total, Visit visit) {
    for (const bool is_below : {true, false}) {
        std::array<std::tuple<double, AtomRange, Counts>, 4> best{};
        Count next_size = 1;
        const auto consider = [&](AtomRange cut, Counts part) {
            // The winners' cuts are refined later, so here they may lie a tenth apart.
            if (size_of(part) < next_size) return;
            part = capped(part, whole);
            const Count size = size_of(part);
            next_size = size + 1 + std::min(size, size_of(whole) - size) / 10;
            for (const bool is_within : {true, false}) {
                const Counts among = is_within ? whole : total;
                const double promise = promise_of(part, among);
                auto& rival = best[2 * is_within + (excess(part, among) > 0)];
                if (promise > std::get<0>(rival)) rival = {promise, cut, part};
            }
        };
        for_each_cut(field, by_atom.data(), is_below, consider);
        for (const auto& [promise, cut, part] : best) {
            if (promise > 0) visit(cut, part);
        }
    }
}

// A cut that does nothing alone may matter beside another condition, so these are tried as well.
template <typename Visit>
void for_quartiles(const FieldAtoms& field, const std::vector<Counts>& by_atom, Counts whole,
                   Visit visit) {
    for (const bool is_below : {true, false}) {
        int quarters_seen = 0;
        for_each_cut(field, by_atom.data(), is_below, [&](AtomRange cut, Counts part) {
            const int quarters = int(4 * double(size_of(part)) / double(size_of(whole)));
            if (std::exchange(quarters_seen, quarters) < quarters) visit(cut, capped(part, whole));
        });
    }
}

// Calls `visit` with each condition that is worth adding to a group, and with their joint counts.
template <typename Visit>
void for_each_condition(const AtomVocabulary& vocabulary, const std::vector<Counts>& by_atom,
                        Counts whole, Counts total, Visit visit) {
    for (Atom label = 0; label < vocabulary.searched_labels; ++label) {
        if (by_atom[label] != Counts{}) visit({label, label + 1, false}, by_atom[label]);
    }
    for (const FieldAtoms& field : vocabulary.fields) {
        if (const auto atom = field.presence) {
            const Counts having = by_atom[*atom];
            visit({*atom, *atom + 1, false}, having);
            visit({*atom, *atom + 1, true}, {whole[0] - having[0], whole[1] - having[1]});
        }
        for_best_cuts(field, by_atom, whole, total, visit);
        if (whole == total) for_quartiles(field, by_atom, whole, visit);
    }
}

}  // namespace

FoundGroups search(AtomTable& table, const RowBits& scope, const SearchOptions& options,
                   const Cancel& cancel) {
    const Counts total = table.count(scope);
    if (!total[0] || !total[1]) return {};
    const auto is_wanted = [&](bool side) { return options.higher_side.value_or(side) == side; };
    // The least count on a side with which a group could come halfway to the bar.
    const auto least_count = [&](bool side, double bar) {
        Counts pure{};
        for (pure[side] = 2; pure[side] < total[side]; pure[side] += pure[side] / 8 + 1) {
            if (evidence_of(pure, total, side, 1) > bar / 2) break;
        }
        return is_wanted(side) ? std::min(pure[side], total[side]) : total[side] + 1;
    };

    FoundGroups found;
    std::vector<Group> parents{{}};
    std::vector<Counts> by_atom;
    for (std::size_t length = 1; length <= options.bars.size(); ++length) {
        const bool is_last = length == options.bars.size();
        const double next_bar = is_last ? 0 : options.bars[length];
        const Counts least{least_count(0, next_bar), least_count(1, next_bar)};
        std::array strongest{Best(options.most_groups), Best(options.most_groups)};
        Best waiting(most_waiting);
        double effort = 0;
        for (const Group& parent : parents) {
            cancel.check();
            if (effort > options.effort) {
                found.is_complete = false;
                break;
            }
            const RowBits rows = table.within(scope, parent);
            const Counts whole = table.count(rows);
            effort += double(count_atoms(table, rows, by_atom));
            effort += double(4 * by_atom.size() + 4 * rows.words.size());
            const auto consider = [&](AtomRange last, Counts part) {
                if (part == whole) return;
                const double promise = promise_of(part, whole);
                if (!is_last && (part[0] >= least[0] || part[1] >= least[1]))
                    waiting.add(promise, parent, last);
                const bool side = excess(part, whole) > 0;
                if (promise < least_promise || !is_wanted(side)) return;
                const double evidence = evidence_of(part, total, side, options.min_ratio);
                if (evidence > evidence_of(whole, total, side, options.min_ratio))
                    strongest[side].add(evidence, parent, last);
            };
            for_each_condition(table.vocabulary, by_atom, whole, total, consider);
        }
        for (Best& best : strongest) std::ranges::move(best.take(), back_inserter(found.groups));
        parents = waiting.take();
        found.is_complete &= !waiting.has_dropped();
    }
    return found;
}

std::vector<Atom> usual_labels(const AtomTable& table, const RowBits& rows, bool side,
                               double share) {
    std::vector<Counts> by_atom;
    count_atoms(table, rows, by_atom);
    const double least = std::max(1.0, share * double(table.count(rows)[side]));
    std::vector<Atom> labels;
    for (Atom label = 0; label < table.vocabulary.searched_labels; ++label) {
        if (double(by_atom[label][side]) >= least) labels.push_back(label);
    }
    std::ranges::stable_sort(labels, std::greater(), [&](Atom one) { return by_atom[one][side]; });
    return labels;
}

std::vector<double> evidence_by_cut(const AtomTable& table, const RowBits& rows, AtomRange cut,
                                    Counts total, bool higher_side, double min_ratio) {
    std::vector<Counts> by_atom(table.vocabulary.atom_count);
    std::vector<double> evidence;
    for (const FieldAtoms& field : table.vocabulary.fields) {
        if (cut.first < field.first_bin || cut.first >= field.end_of_bins()) continue;
        for (Atom bin = field.first_bin; bin < field.end_of_bins(); ++bin)
            by_atom[bin] = table.count(rows, bin);
        const bool is_below = cut.first == field.first_bin;
        for_each_cut(field, by_atom.data(), is_below, [&](AtomRange, Counts part) {
            evidence.push_back(evidence_of(capped(part, total), total, higher_side, min_ratio));
        });
        if (!is_below) std::ranges::reverse(evidence);
    }
    return evidence;
}

}  // namespace parasol::subgroups
