// The long calls that make new entries.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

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

void bind_search(nb::module_& module) {
    const nb::call_guard<ReadyToThrow, nb::gil_scoped_release> without_gil;
    module.def("update", update_entries, without_gil);
    module.def("merge", merge_entries, without_gil);
    module.def("compress", compress, without_gil);
    module.def("maximal", maximal, without_gil);
    module.def("count_entries", count_entries, without_gil);
}

}  // namespace parasol
