// The long calls: those that make new entries, and the comparison of two summaries.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "query/compress.hpp"
#include "query/folding.hpp"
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

// A summary's entries, n and delta, and the itemsets to try on its side.
using SideOfChanges = std::tuple<const Entries*, Count, Count, const Entries*>;

// Keeps the changes in the kernel, so that Python makes objects only of the rows that it reads.
struct ListedChanges {
    std::vector<std::string> names;
    ItemLists sets;
    std::vector<Change> list;
};

// `smallest` comes as its high and its low 64 bits.
ListedChanges list_changes(SideOfChanges old_side, SideOfChanges new_side,
                           std::pair<Word, Word> smallest, bool folds, std::size_t most,
                           const Cancel& cancel) {
    const auto compared = [](const SideOfChanges& side) {
        const auto [entries, n, delta, tried] = side;
        return ComparedSummary{*entries, n, delta, *tried};
    };
    const Gap smallest_gap = Gap{smallest.first} << word_bits | smallest.second;
    Changes changes(compared(old_side), compared(new_side), smallest_gap, cancel);
    std::vector<std::size_t> places(folds ? 0 : std::min(most, changes.list().size()));
    std::iota(places.begin(), places.end(), 0);
    if (folds) places = fold(changes, most, cancel);

    ListedChanges listed{{changes.names().begin(), changes.names().end()}, {}, {}};
    for (const std::size_t place : places) {
        listed.list.push_back(changes.list()[place]);
        listed.sets.append(changes.items(listed.list.back()));
    }
    return listed;
}

nb::tuple change_at(const ListedChanges& listed, std::size_t place) {
    const Change& change = listed.list.at(place);
    const auto pair = [](Bounds bounds) { return nb::make_tuple(bounds.lower, bounds.upper); };
    const auto name = [&](Item item) { return bytes_of(listed.names[item]); };
    return nb::make_tuple(change.is_rise, pair(change.old_bounds), pair(change.new_bounds),
                          tuple_of(listed.sets[place], name));
}

void bind_changes(nb::module_& module) {
    nb::class_<ListedChanges>(module, "ListedChanges")
        .def("__len__", [](const ListedChanges& listed) { return listed.list.size(); })
        .def("__getitem__", change_at);
    module.def("list_changes", list_changes, WithoutGil());
}

}  // namespace

void bind_search(nb::module_& module) {
    module.def("update", update_entries, WithoutGil());
    module.def("merge", merge_entries, WithoutGil());
    module.def("compress", compress, WithoutGil());
    module.def("maximal", maximal, WithoutGil());
    module.def("count_entries", count_entries, WithoutGil());
    bind_tree(module);
    bind_changes(module);
}

}  // namespace parasol
