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

Entries whole_shapes_with(const Entries& entries, const std::vector<nb::bytes>& fields,
                          const Cancel& cancel) {
    std::vector<Item> required;
    for (const nb::bytes& field : fields) required.push_back(entries.names.find(view_of(field)));
    const nb::gil_scoped_release unlocked;
    return whole_shapes(entries, required, cancel);
}

std::vector<std::size_t> first_named_rules(const Entries& shapes,
                                           const std::vector<std::vector<nb::bytes>>& named) {
    ItemLists rules;
    for (const auto& rule : named) {
        for (const nb::bytes& name : rule) rules.push(shapes.names.find(view_of(name)));
        rules.close_list();
    }
    return first_rules(shapes, rules);
}

std::vector<Count> lower_bounds(const Entries& entries) {
    std::vector<Count> lowers;
    for (const Bounds& bounds : entries.bounds) lowers.push_back(bounds.lower);
    return lowers;
}

}  // namespace

void bind_templates(nb::module_& module) {
    module.def("template_items", template_items);
    module.def("whole_shapes", whole_shapes_with);
    module.def("partial_shapes", partial_shapes, nb::call_guard<nb::gil_scoped_release>());
    module.def("first_rules", first_named_rules);
    module.def("lower_bounds", lower_bounds);
}

}  // namespace parasol
