// Fills blocks from Python's objects.
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "parse/cells.hpp"
#include "parse/tokens.hpp"

namespace parasol {
namespace {

// Calls add_row on rows[start:] until the block is full, and returns where it stopped.
template <typename AddRow>
std::size_t fill(Block& block, const nb::list& rows, std::size_t start, AddRow add_row) {
    for (; start < rows.size() && !block.full(); ++start) add_row(nb::cast<nb::list>(rows[start]));
    return start;
}

std::size_t add_rows(Block& block, const nb::list& rows, std::size_t start) {
    nb::object holder;
    return fill(block, rows, start, [&](const nb::list& row) {
        for (const nb::handle item : row) {
            const std::string_view name = item_bytes(item, holder);
            if (!name.empty()) block.add_item(name);
        }
        block.close_transaction();
    });
}

using PythonPrefixes = std::optional<std::vector<std::optional<nb::bytes>>>;

Prefixes prefixes_of(const PythonPrefixes& given) {
    if (!given) return std::nullopt;
    Prefixes prefixes(std::in_place);
    for (const auto& prefix : *given) {
        prefixes->push_back(prefix ? std::optional(view_of(*prefix)) : std::nullopt);
    }
    return prefixes;
}

std::size_t add_cells(Block& block, const nb::list& rows, std::size_t start,
                      const PythonPrefixes& given) {
    nb::object holder;
    const Prefixes prefixes = prefixes_of(given);
    RowBuilder builder(block, prefixes);
    return fill(block, rows, start, [&](const nb::list& row) {
        for (const nb::handle cell : row) builder.add_cell(item_bytes(cell, holder));
        builder.end_row();
    });
}

std::size_t add_delimited_text(Block& block, const nb::bytes& text, std::size_t start,
                               int delimiter, const PythonPrefixes& given) {
    const std::string_view rest = view_of(text).substr(start);
    const Prefixes prefixes = prefixes_of(given);
    const nb::gil_scoped_release unlocked;
    return start + add_delimited(block, rest, static_cast<char>(delimiter), prefixes);
}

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
    using namespace nb::literals;
    module.def("count_newlines",
               [](const nb::bytes& text) { return count_newlines(view_of(text)); });
    module.def("with_lf_ends", [](const nb::bytes& text) {
        if (view_of(text).find('\r') == std::string_view::npos) return nb::object(text);
        return bytes_of(with_lf_ends(view_of(text)));
    });
    module.def("is_well_formed", [](const nb::bytes& text, int delimiter,
                                    const std::vector<nb::bytes>& header) {
        return is_well_formed(view_of(text), static_cast<char>(delimiter), views_of(header));
    });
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
        .def("add_rows", add_rows)
        .def("add_cells", add_cells, "rows"_a, "start"_a, "prefixes"_a.none())
        .def("add_delimited", add_delimited_text, "text"_a, "start"_a, "delimiter"_a,
             "prefixes"_a.none())
        .def("names", [](const Block& block) { return names_to_python(block.names()); })
        .def("transactions", transactions_to_python)
        .def("renamed", [](const Block& block, const std::vector<nb::bytes>& names) {
            const auto views = views_of(names);
            const nb::gil_scoped_release unlocked;
            return block.renamed(views);
        });
}

}  // namespace parasol
