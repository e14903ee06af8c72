// The Python module. Each part is described by the .pyi file beside it.
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "base/memory.hpp"
#include "base/vector_paths.hpp"
#include "bindings/bindings.hpp"

NB_MODULE(_native, module) {
    using namespace parasol;
    // Python does not free what a daemon thread or a traceback holds at exit; that is no leak.
    nb::set_leak_warnings(false);

    nb::class_<Cancel>(module, "Cancel").def(nb::init<>()).def("request", &Cancel::request);
    bind_block(module);
    bind_entries(module);
    bind_records(module);
    bind_search(module);
    bind_templates(module);
    bind_patterns(module);
    bind_explain(module);
    bind_label(module);
    bind_times(module);
    bind_tables(module);

    module.def("return_large_allocations", return_large_allocations);
    module.def("vector_path", [] { return vector_path().name; });
    module.def("vector_path_names", vector_path_names);
    module.def("use_vector_path", use_vector_path);
}
