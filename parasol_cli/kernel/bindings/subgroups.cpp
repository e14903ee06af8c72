// The passes and the search with which `explain` finds groups among transactions that it reads.
#include <nanobind/operators.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "subgroups/census.hpp"
#include "subgroups/recount.hpp"
#include "subgroups/search.hpp"

namespace parasol {
namespace subgroups {
namespace {

// subgroups.pyi says what the parts of these are.
using ConditionParts = std::tuple<Atom, Atom, bool>;
using GroupParts = std::vector<ConditionParts>;
using FieldParts = std::tuple<nb::bytes, std::optional<Atom>, Atom, std::vector<double>>;

Group group_of(const GroupParts& parts) {
    Group group;
    for (const auto& [first, end, is_negated] : parts) group.push_back({first, end, is_negated});
    return group;
}

nb::object to_python(const Group& group) {
    return tuple_of(
        group, [](AtomRange one) { return nb::make_tuple(one.first, one.end, one.is_negated); });
}

nb::object to_python(const std::vector<CountedItem>& items) {
    return tuple_of(items, [](const CountedItem& one) {
        return nb::make_tuple(bytes_of(one.first), one.second[0], one.second[1]);
    });
}

template <typename Pass, typename... More>
void add_chunk(Pass& pass, const nb::bytes& chunk, More... more) {
    const std::string_view bytes = view_of(chunk);
    const nb::gil_scoped_release without_gil;
    pass.add(Chunk(bytes), more...);
}

void bind_census(nb::module_& module) {
    module.def(
        "packed_chunk",
        [](const Block& block, std::optional<bool> side) {
            std::string bytes;
            {
                const nb::gil_scoped_release without_gil;
                bytes = Chunk::packed(block, side);
            }
            return bytes_of(bytes);
        },
        nb::arg(), nb::arg().none());
    nb::class_<CensusField>(module, "CensusField")
        .def_prop_ro("name", [](const CensusField& field) { return bytes_of(field.name); })
        .def_ro("present", &CensusField::present)
        .def_ro("error", &CensusField::error)
        .def_ro("distinct", &CensusField::distinct)
        .def_ro("distinct_numbers", &CensusField::distinct_numbers)
        .def("cuts",
             [](const CensusField& field) {
                 return tuple_of(field.numbers.cuts(), [](RoundCut cut) {
                     return nb::make_tuple(cut.value, cut.roundness);
                 });
             })
        .def("first_items", [](const CensusField& field,
                               std::size_t most) { return to_python(field.first_items(most)); })
        .def("commonest", [](const CensusField& field, Counts n,
                             std::size_t most) { return to_python(field.commonest(n, most)); })
        .def("standing_out", [](const CensusField& field, Counts n, double bar, double min_ratio,
                                std::size_t most) {
            return to_python(field.standing_out(n, {bar, min_ratio}, most));
        });
    nb::class_<Census>(module, "Census")
        .def(nb::init<std::size_t>())
        .def_ro("n", &Census::n)
        .def("add", add_chunk<Census>)
        .def("__len__", [](const Census& census) { return census.fields.size(); })
        .def(
            "__getitem__",
            [](const Census& census, std::size_t place) { return &census.fields.at(place); },
            nb::rv_policy::reference_internal)
        .def("sampling_rates", &Census::sampling_rates);
}

void make_vocabulary(AtomVocabulary* self, const std::vector<nb::bytes>& labels,
                     Atom searched_labels, const std::vector<FieldParts>& fields, Atom atom_count) {
    new (self) AtomVocabulary;
    for (const nb::bytes& label : labels) self->labels.intern(view_of(label));
    for (const auto& [name, presence, first_bin, cuts] : fields) {
        self->field_names.intern(view_of(name));
        self->fields.push_back({presence, first_bin, cuts});
    }
    self->searched_labels = searched_labels;
    self->atom_count = atom_count;
}

nb::object run_search(AtomTable& table, const RowBits& scope, const SearchOptions& options,
                      Cancel& cancel) {
    FoundGroups found;
    {
        const nb::gil_scoped_release without_gil;
        found = search(table, scope, options, cancel);
    }
    const auto convert = [](const Group& group) { return to_python(group); };
    return nb::make_tuple(tuple_of(found.groups, convert), found.is_complete);
}

void bind_table(nb::module_& module) {
    nb::class_<AtomVocabulary>(module, "GroupVocabulary").def("__init__", make_vocabulary);
    nb::class_<RowBits>(module, "RowBits").def(nb::self & nb::self).def(nb::self - nb::self);
    nb::class_<SearchOptions>(module, "GroupSearch")
        .def(nb::init<std::vector<double>, double, std::optional<bool>, double, std::size_t>(),
             nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg());
    nb::class_<AtomTable>(module, "GroupTable")
        .def(nb::init<const AtomVocabulary&>(), nb::keep_alive<1, 2>())
        .def("add", add_chunk<AtomTable, std::array<double, 2>>)
        .def("finish", &AtomTable::finish)
        .def("all", &AtomTable::all)
        .def("within", [](AtomTable& table, const RowBits& rows,
                          const GroupParts& group) { return table.within(rows, group_of(group)); })
        .def("count", nb::overload_cast<const RowBits&>(&AtomTable::count, nb::const_))
        .def("search", run_search)
        .def("usual_labels", usual_labels)
        .def("evidence_by_cut", [](const AtomTable& table, const RowBits& rows, ConditionParts cut,
                                   Counts total, bool higher_side, double min_ratio) {
            return evidence_by_cut(table, rows, group_of({cut})[0], total, higher_side, min_ratio);
        });
}

void make_recount(Recount* self, const AtomVocabulary& vocabulary,
                  const std::vector<GroupParts>& parts) {
    std::vector<Group> groups;
    for (const GroupParts& one : parts) groups.push_back(group_of(one));
    new (self) Recount(vocabulary, std::move(groups));
}

}  // namespace
}  // namespace subgroups

void bind_subgroups(nb::module_& module) {
    using subgroups::Recount;
    subgroups::bind_census(module);
    subgroups::bind_table(module);
    nb::class_<Recount>(module, "GroupRecount")
        .def("__init__", subgroups::make_recount, nb::keep_alive<1, 2>())
        .def("add", subgroups::add_chunk<Recount>)
        .def_ro("counts", &Recount::counts)
        .def("overlaps", &Recount::overlaps)
        .def("shared_items", [](const Recount& recount, std::size_t group) {
            return tuple_of(recount.shared_items.at(group), bytes_of);
        });
}

}  // namespace parasol
