// Exposes the tokenizer of --templates, and the shapes of the summaries that it fills.
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "templates/shapes.hpp"
#include "templates/tokenizer.hpp"

namespace parasol {
namespace {

using Lengths = std::vector<std::size_t>;

nb::object template_items(const nb::bytes& message) {
    Block block(0);
    TemplateTokenizer().add_items(block, view_of(message));
    return names_to_python(block.names());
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
    module.def(
        "whole_shapes",
        [](const Entries& entries, const Lengths& lengths, const std::vector<Item>& required,
           const Cancel& cancel) { return whole_shapes(entries, lengths, required, cancel); },
        nb::call_guard<nb::gil_scoped_release>());
    module.def(
        "partial_shapes",
        [](const Entries& entries, const Lengths& lengths, const Cancel& cancel) {
            return partial_shapes(entries, lengths, cancel);
        },
        nb::call_guard<nb::gil_scoped_release>());
    module.def("first_rules", first_named_rules);
    module.def("lower_bounds", lower_bounds);
}

}  // namespace parasol
