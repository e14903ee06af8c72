// The long calls that make new entries.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "query/compress.hpp"
#include "query/lookup.hpp"
#include "search/search.hpp"
#include "search/tree/weeping_tree.hpp"
#include "search/update.hpp"

namespace parasol {
namespace {

struct ReadyToThrow {
    ReadyToThrow() { prepare_thread_for_exceptions(); }
};

using WithoutGil = nb::call_guard<ReadyToThrow, nb::gil_scoped_release>;

std::pair<Entries, Count> as_pair(NewSummary summary) {
    return {std::move(summary.entries), summary.delta};
}

std::pair<Entries, Count> update_entries(const Entries& entries, Count delta, Block& block,
                                         std::size_t k, Count floor, std::size_t threads,
                                         Cancel& cancel) {
    return as_pair(update({entries, delta}, block, {k, floor}, threads, cancel));
}

std::pair<Entries, Count> merge_entries(const Entries& a, Count delta_a, const Entries& b,
                                        Count delta_b, std::size_t k, Count floor,
                                        std::size_t threads, Cancel& cancel) {
    return as_pair(merge({a, delta_a}, {b, delta_b}, {k, floor}, threads, cancel));
}

std::unique_ptr<WeepingTree> plant_tree(const Entries& entries, Count delta, std::size_t k,
                                        const Cancel& cancel) {
    return std::make_unique<WeepingTree>(OldSummary{entries, delta}, k, cancel);
}

void add_to_tree(WeepingTree& tree, const Block& block, const std::vector<Count>& floors,
                 const Cancel& cancel) {
    tree.add(block, floors, cancel);
}

nb::tuple visits_of(const WeepingTree& tree) {
    const auto [visited, by_dis, by_dus, by_sus] = tree.visits();
    return nb::make_tuple(visited, by_dis, by_dus, by_sus);
}

void bind_tree(nb::module_& module) {
    nb::class_<WeepingTree>(module, "WeepingTree")
        .def("add", add_to_tree, WithoutGil())
        .def("prune", &WeepingTree::prune, WithoutGil())
        .def("entries", &WeepingTree::entries, WithoutGil())
        .def("visits", visits_of)
        .def("__len__", &WeepingTree::size)
        .def_prop_ro("added", &WeepingTree::added)
        .def_prop_ro("delta", &WeepingTree::delta);
    module.def("plant_tree", plant_tree, WithoutGil());
}

}  // namespace

void bind_search(nb::module_& module) {
    module.def("update", update_entries, WithoutGil());
    module.def("merge", merge_entries, WithoutGil());
    module.def("compress", compress, WithoutGil());
    module.def("maximal", maximal, WithoutGil());
    module.def("count_entries", count_entries, WithoutGil());
    bind_tree(module);
}

}  // namespace parasol
