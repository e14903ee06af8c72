// The order of words, and the choice of patterns.
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "patterns/line_sample.hpp"
#include "patterns/picker.hpp"
#include "patterns/witnesses.hpp"
#include "search/search.hpp"

namespace parasol {
namespace {

nb::object witness_lines(const Entries& entries, const nb::iterable& known,
                         const LineSample* sample) {
    ItemLists candidates;
    nb::object holder;
    for (const nb::handle line : known) {
        for (const nb::handle word : line) {
            const Item item = entries.names.find(item_bytes(word, holder));
            if (item != no_item) candidates.push(item);
        }
        candidates.close_list();
    }
    if (sample) sample->append_to(candidates, entries.names);
    const auto word_of = [&](Item item) { return bytes_of(entries.names[item]); };
    return tuple_of(choose_witnesses(entries, candidates),
                    [&](std::size_t row) { return tuple_of(candidates[row], word_of); });
}

std::vector<std::size_t> pick_rows(const Entries& entries, Count transactions, Count delta,
                                   bool is_text, bool positional, const std::vector<Item>& wanted,
                                   const std::vector<Item>& unwanted, std::size_t most,
                                   const Cancel& cancel) {
    prepare_thread_for_exceptions();
    const ItemKind words = positional ? ItemKind::word_after_position : ItemKind::word;
    const ItemKind kind = is_text ? words : ItemKind::other;
    return pick_patterns(entries, {transactions, delta, kind, wanted, unwanted, most}, cancel);
}

}  // namespace

void bind_patterns(nb::module_& module) {
    nb::class_<LineSample>(module, "LineSample")
        .def(nb::init<>())
        .def("add", &LineSample::add, nb::call_guard<nb::gil_scoped_release>());
    module.def("witness_lines", witness_lines, nb::arg(), nb::arg(), nb::arg().none());
    module.def("pick_patterns", pick_rows, nb::call_guard<nb::gil_scoped_release>());
}

}  // namespace parasol
