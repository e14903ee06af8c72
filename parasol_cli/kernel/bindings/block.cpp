// Blocks, and the filling of them with words or from other blocks.
#include <nanobind/stl/array.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "bindings/recipe.hpp"
#include "parse/tokens.hpp"
#include "weights/counted_lines.hpp"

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

std::vector<Count> weights_of(const Block& block) {
    std::vector<Count> weights(block.transactions().size());
    for (std::size_t row = 0; row < weights.size(); ++row) weights[row] = block.weights()[row];
    return weights;
}

void set_weights(Block& block, std::size_t first_row, const std::vector<Count>& weights) {
    for (const Count weight : weights) block.weigh(first_row++, weight);
}

nb::tuple take_refusals(Block& block) {
    const auto [records, line, cause] = block.take_refusals();
    return nb::make_tuple(records, bytes_of(line), bytes_of(cause));
}

// Some of a block's transactions.
struct Rows {
    const Block& source;
    std::vector<std::uint32_t> places;
};

using Range = std::pair<std::size_t, std::size_t>;

Rows rows_in(const Block& source, const std::vector<Range>& ranges) {
    Rows rows{source, {}};
    for (const auto& [start, stop] : ranges) {
        if (stop > source.transactions().size()) throw nb::index_error("no such transaction");
        for (std::size_t row = start; row < stop; ++row) rows.places.push_back(row);
    }
    return rows;
}

Rows rows_with(const Block& source, Mark mark) {
    Rows rows{source, {}};
    for (std::size_t row = 0; row < source.marks().size(); ++row) {
        if (source.marks()[row] == mark) rows.places.push_back(row);
    }
    return rows;
}

Count n_of(const Rows& rows) {
    const Weights& weights = rows.source.weights();
    if (weights.are_all_one()) return rows.places.size();
    Count n = 0;
    for (const std::uint32_t row : rows.places) n = capped_sum(n, weights[row]);
    return n;
}

std::size_t add_rows_to(const Rows& rows, Block& block, std::size_t start) {
    if (start > rows.places.size()) throw nb::index_error("no such transaction");
    return start + block.copy_from(rows.source, std::span(rows.places).subspan(start));
}

void bind_rows(nb::module_& module) {
    nb::class_<Rows>(module, "Rows")
        .def_static("in_ranges", rows_in, nb::keep_alive<0, 1>())
        .def_static("with_mark", rows_with, nb::keep_alive<0, 1>())
        .def("__len__", [](const Rows& rows) { return rows.places.size(); })
        .def_prop_ro("n", n_of)
        .def("add_to", add_rows_to, nb::call_guard<nb::gil_scoped_release>());
}

void bind_counted_lines(nb::module_& module) {
    nb::class_<CountedLines>(module, "CountedLines")
        .def("__init__",
             [](CountedLines* place, const nb::bytes& text) {
                 const std::string_view lines = view_of(text);
                 const nb::gil_scoped_release unlocked;
                 new (place) CountedLines(lines);
             })
        .def("bare", [](const CountedLines& counted) { return bytes_of(counted.bare()); })
        .def("bad_lines",
             [](const CountedLines& counted) {
                 return tuple_of(counted.bad_lines(), [](const auto& one) {
                     return nb::make_tuple(one.lines_before, bytes_of(one.cause));
                 });
             })
        .def("weigh", &CountedLines::weigh, nb::call_guard<nb::gil_scoped_release>());
}

}  // namespace

void bind_block(nb::module_& module) {
    module.def("count_newlines",
               [](const nb::bytes& text) { return count_newlines(view_of(text)); });
    nb::class_<Block>(module, "Block")
        .def(nb::init<std::size_t>())
        .def_static("unbounded", &Block::unbounded)
        .def("__len__", [](const Block& block) { return block.transactions().size(); })
        .def_prop_ro("n", &Block::n)
        .def("weights", weights_of)
        .def("set_weights", set_weights)
        .def("forget_lines", &Block::forget_lines)
        .def("take_refusals", take_refusals)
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
        .def("marks", &Block::marks)
        .def("add_marks",
             [](Block& block, const std::vector<Mark>& marks) {
                 for (const Mark mark : marks) block.add_mark(mark);
             })
        .def("seal", &Block::seal)
        .def("names", [](const Block& block) { return names_to_python(block.names()); })
        .def("transactions", transactions_to_python)
        .def("renamed", [](const Block& block, const std::vector<nb::bytes>& names) {
            const auto views = views_of(names);
            const nb::gil_scoped_release unlocked;
            return block.renamed(views);
        });
    bind_rows(module);
    bind_counted_lines(module);
    bind_recipe(module);
}

}  // namespace parasol
