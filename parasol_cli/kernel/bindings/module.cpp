// The Python module. _native.pyi describes it.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "base/memory.hpp"
#include "base/vector_paths.hpp"
#include "bindings/bindings.hpp"
#include "query/compress.hpp"
#include "query/lookup.hpp"
#include "search/intersection.hpp"
#include "search/search.hpp"
#include "search/update.hpp"

namespace parasol {
namespace {

struct ReadyToThrow {
    ReadyToThrow() { prepare_thread_for_exceptions(); }
};

std::pair<Entries, Count> as_pair(NewSummary summary) {
    return {std::move(summary.entries), summary.delta};
}

std::pair<Entries, Count> update_entries(const Entries& entries, Count delta, Block& block,
                                         std::size_t k, Count floor, std::size_t threads,
                                         Cancel& cancel) {
    if (block.transactions().size() == 1) {
        return as_pair(add_one_transaction({entries, delta}, block, {k, floor}, cancel));
    }
    return as_pair(update({entries, delta}, block, {k, floor}, threads, cancel));
}

std::pair<Entries, Count> merge_entries(const Entries& a, Count delta_a, const Entries& b,
                                        Count delta_b, std::size_t k, Count floor,
                                        std::size_t threads, Cancel& cancel) {
    return as_pair(merge({a, delta_a}, {b, delta_b}, {k, floor}, threads, cancel));
}

}  // namespace
}  // namespace parasol

NB_MODULE(_native, module) {
    using namespace parasol;
    // Python does not free what a daemon thread or a traceback holds at exit; that is no leak.
    nb::set_leak_warnings(false);

    bind_block(module);
    bind_entries(module);
    nb::class_<Cancel>(module, "Cancel").def(nb::init<>()).def("request", &Cancel::request);

    const nb::call_guard<ReadyToThrow, nb::gil_scoped_release> without_gil;
    module.def("update", update_entries, without_gil);
    module.def("merge", merge_entries, without_gil);
    module.def("compress", compress, without_gil);
    module.def("maximal", maximal, without_gil);
    module.def("count_entries", count_entries, without_gil);

    module.def("return_large_allocations", return_large_allocations);
    module.def("vector_path", [] { return vector_path().name; });
    module.def("vector_path_names", vector_path_names);
    module.def("use_vector_path", use_vector_path);
}
