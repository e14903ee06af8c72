// The search for the few differences between two summaries that are more than chance.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "explain/picking.hpp"
#include "search/search.hpp"

namespace parasol {
namespace explain {
namespace {

// explain.pyi says what the parts of these are.
using SummaryParts = std::tuple<const Entries*, Count, Count>;
using CountPair = std::pair<Count, Count>;
using TemplateParts = std::tuple<bool, CountPair, CountPair, std::vector<std::vector<nb::bytes>>>;
using Row = std::tuple<bool, std::optional<std::size_t>, nb::object>;

ComparedSide side_of(const SummaryParts& summary, Dictionary& names) {
    const auto& [entries, n, delta] = summary;
    if (!entries) throw nb::type_error("a side needs entries");
    return {*entries, n, delta, names};
}

std::vector<CandidateRow> candidates_of(const std::vector<TemplateParts>& templates,
                                        Dictionary& names) {
    std::vector<CandidateRow> candidates;
    for (const auto& [is_rise, higher, lower, rules] : templates) {
        std::vector<ItemSet> parts;
        for (const auto& rule : rules) {
            ItemSet& part = parts.emplace_back();
            for (const nb::bytes& name : rule) part.push_back(names.intern(view_of(name)));
            std::ranges::sort(part);
        }
        candidates.push_back({std::move(parts), candidates.size(), is_rise,
                              Bounds{higher.first, higher.second},
                              Bounds{lower.first, lower.second}});
    }
    return candidates;
}

std::tuple<std::vector<Row>, bool, bool> pick_differences(
    const SummaryParts& old_summary, const SummaryParts& new_summary, const nb::callable& role_of,
    const std::vector<TemplateParts>& templates, const Picking& picking, Cancel& cancel) {
    prepare_thread_for_exceptions();
    Dictionary names;
    Sides sides{side_of(old_summary, names), side_of(new_summary, names)};
    std::vector<CandidateRow> candidates = candidates_of(templates, names);
    std::vector<Role> roles;
    for (const std::string_view name : list_names(names)) {
        cancel.check();
        roles.push_back(nb::cast<Role>(role_of(bytes_of(name))));
    }
    Picked picked;
    {
        const nb::gil_scoped_release without_gil;
        picked = pick_rows(sides, std::move(roles), std::move(candidates), picking, cancel);
    }
    std::vector<Row> rows;
    const auto name_of = [&](Item item) { return bytes_of(names[item]); };
    for (const CandidateRow& row : picked.rows) {
        const ItemSet items = row.template_number ? ItemSet() : row.parts.front();
        rows.emplace_back(row.is_rise, row.template_number, tuple_of(items, name_of));
    }
    return {std::move(rows), picked.is_cut_short, picked.has_doubts};
}

}  // namespace
}  // namespace explain

void bind_subgroups(nb::module_& module);

void bind_explain(nb::module_& module) {
    using explain::Picking, explain::Role;
    nb::enum_<Role>(module, "Role")
        .value("WORD", Role::word)
        .value("FIELD", Role::field)
        .value("TOKEN", Role::token)
        .value("EXCLUDED", Role::excluded);
    nb::class_<Picking>(module, "Picking")
        .def("__init__", [](Picking* self, double min_evidence, double min_ratio,
                            std::size_t most_rows, bool falls_may_lead) {
            new (self) Picking{{min_evidence, min_ratio}, most_rows, falls_may_lead};
        });
    module.def("pick_differences", explain::pick_differences);
    module.def("share_evidence", [](double count, double total, double other_count,
                                    double other_total, double min_evidence, double min_ratio) {
        const explain::ShareTest test{min_evidence, min_ratio};
        return test.evidence({count, total}, {other_count, other_total});
    });
    bind_subgroups(module);
}

}  // namespace parasol
