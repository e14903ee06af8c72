// Blocks, and the filling of them with words.
#include <nanobind/stl/array.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "parse/intake.hpp"
#include "parse/tokens.hpp"

namespace parasol {
namespace {

nb::list transactions_to_python(const Block& block) {
    const nb::object names = names_to_python(block.names());
    nb::list rows;
    for (std::size_t row = 0; row < block.transactions().size(); ++row) {
        rows.append(tuple_of(block.transactions()[row], [&](Item item) {
            return nb::borrow(PyTuple_GET_ITEM(names.ptr(), item));
        }));
    }
    return rows;
}

}  // namespace

void bind_block(nb::module_& module) {
    module.def("count_newlines",
               [](const nb::bytes& text) { return count_newlines(view_of(text)); });
    nb::class_<Recipe>(module, "Recipe");
    nb::class_<Block>(module, "Block")
        .def(nb::init<std::size_t>())
        .def("__len__", [](const Block& block) { return block.transactions().size(); })
        .def_prop_ro("full", &Block::full)
        .def_prop_ro("load", &Block::load)
        .def_prop_ro("budget", &Block::budget)
        .def_prop_ro("name_count", [](const Block& block) { return block.names().size(); })
        .def("extend", &Block::extend, nb::call_guard<nb::gil_scoped_release>())
        .def("add_words",
             [](Block& block, const nb::bytes& text, std::size_t start, bool positional) {
                 const std::string_view rest = view_of(text).substr(start);
                 const nb::gil_scoped_release unlocked;
                 return start + add_words(block, rest, positional);
             })
        .def("seal", &Block::seal)
        .def("names", [](const Block& block) { return names_to_python(block.names()); })
        .def("transactions", transactions_to_python)
        .def("renamed", [](const Block& block, const std::vector<nb::bytes>& names) {
            const auto views = views_of(names);
            const nb::gil_scoped_release unlocked;
            return block.renamed(views);
        });
}

}  // namespace parasol
