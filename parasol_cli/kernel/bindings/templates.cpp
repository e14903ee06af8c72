// Exposes the tokenizer of --templates, and the shapes of the summaries that it fills.
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "templates/shapes.hpp"
#include "templates/tokenizer.hpp"

namespace parasol {
namespace {

nb::object template_items(const nb::bytes& message) {
    Block block(0);
    TemplateTokenizer().add_items(block, view_of(message));
    return names_to_python(block.names());
}

Entries find_whole_shapes(const Entries& entries, const std::vector<nb::bytes>& fields,
                          const std::vector<nb::bytes>& required, const Cancel& cancel) {
    const std::vector<std::string_view> prefixes = views_of(fields);
    std::vector<Item> items;
    for (const nb::bytes& name : required) items.push_back(entries.names.find(view_of(name)));
    const nb::gil_scoped_release unlocked;
    return whole_shapes(entries, prefixes, items, cancel);
}

Entries find_partial_shapes(const Entries& entries, const std::vector<nb::bytes>& fields,
                            const Cancel& cancel) {
    const std::vector<std::string_view> prefixes = views_of(fields);
    const nb::gil_scoped_release unlocked;
    return partial_shapes(entries, prefixes, cancel);
}

std::vector<Count> lower_bounds(const Entries& entries) {
    std::vector<Count> lowers;
    for (const Bounds& bounds : entries.bounds) lowers.push_back(bounds.lower);
    return lowers;
}

}  // namespace

void bind_templates(nb::module_& module) {
    module.def("template_items", template_items);
    module.def("whole_shapes", find_whole_shapes);
    module.def("partial_shapes", find_partial_shapes);
    module.def("lower_bounds", lower_bounds);
}

}  // namespace parasol
