// Tables of cells, the lists in their cells, and the groups that are made of their rows.
#include "bindings/columns.hpp"

#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "columns/lists.hpp"
#include "columns/readers.hpp"
#include "groups/groups.hpp"
#include "records/parsed_lines.hpp"

namespace parasol {
namespace {

using namespace nb::literals;
using Unlocked = nb::call_guard<nb::gil_scoped_release>;

std::string string_of(nb::handle text) {
    nb::object holder;
    return std::string(item_bytes(text, holder));
}

std::optional<std::string> string_or_none(nb::handle text) {
    return text.is_none() ? std::nullopt : std::optional(string_of(text));
}

// The result may be called without the GIL.
Report taking_line_and_text(const nb::callable& function) {
    return [function](std::size_t line, std::string_view text) {
        const nb::gil_scoped_acquire locked;
        function(line, decoded(text));
    };
}

template <typename Answer>
auto asking(const nb::callable& function) {
    return [function](std::string_view text) {
        const nb::gil_scoped_acquire locked;
        return nb::cast<std::optional<Answer>>(function(decoded(text)));
    };
}

void bind_column(nb::module_& module) {
    nb::class_<Column>(module, "Column")
        .def(
            "__init__",
            [](Column* place, nb::handle prefix, bool is_flag, nb::handle field_prefix,
               nb::handle separators, std::optional<std::size_t> key_place, bool has_members) {
                if (is_flag && prefix.is_none()) throw nb::value_error("a flag needs a prefix");
                new (place)
                    Column{string_or_none(prefix),     is_flag,   string_or_none(field_prefix),
                           string_or_none(separators), key_place, has_members};
            },
            "prefix"_a = nb::none(), "is_flag"_a = false, "field_prefix"_a = nb::none(),
            "separators"_a = nb::none(), "key_place"_a = nb::none(), "has_members"_a = false);
    nb::class_<FlagMeanings>(module, "FlagMeanings")
        .def("__init__", [](FlagMeanings* place, const nb::callable& is_present) {
            new (place) FlagMeanings(asking<bool>(is_present));
        });
    module.def("list_elements", [](nb::handle cell, nb::handle separators) {
        return tuple_of(ListSplitter().split(string_of(cell), string_of(separators)), decoded);
    });
    module.def("is_bracketed_list",
               [](nb::handle cell) { return ListSplitter().is_bracketed(string_of(cell)); });
}

void add_cells(CellTable& table, const nb::list& cells) {
    nb::object holder;
    for (std::size_t column = 0; column < std::min(cells.size(), table.width()); ++column) {
        const std::string_view value = stripped(item_bytes(cells[column], holder));
        if (!value.empty() && table.column(column).is_used())
            table.add_cell(column, table.keep(value));
    }
}

void add_record(CellTable& table, std::size_t line, const nb::list& items, nb::handle text) {
    for (const nb::handle item : items) table.add_field(table.keep(string_of(item)));
    table.end_row(line, table.keep(string_of(text)));
}

void add_records(CellTable& table, const ParsedLines& parsed, std::size_t start, std::size_t stop,
                 std::size_t first_line) {
    for (std::size_t row = start; row < stop; ++row) {
        parsed.for_each_item(row, [&](std::string_view item) { table.add_field(item); });
        table.end_row(first_line + parsed.lines_before(row), parsed.line(row));
    }
}

void bind_table(nb::module_& module) {
    const auto make = [](CellTable* place, std::vector<Column> columns, FlagMeanings& flags,
                         const nb::callable& malformed) {
        new (place) CellTable(std::move(columns), flags, taking_line_and_text(malformed));
    };
    const auto delimited = [](CellTable& table, const nb::bytes& text, std::size_t first_line,
                              int delimiter, const nb::list& header) {
        std::vector<std::string> names;
        for (const nb::handle name : header) names.push_back(string_of(name));
        const std::string_view rows = view_of(text);
        const nb::gil_scoped_release unlocked;
        return read_delimited(table, rows, first_line, static_cast<char>(delimiter), names);
    };
    const auto arff = [](CellTable& table, const nb::bytes& text, std::size_t first_line,
                         const nb::list& defaults, const nb::callable& read_odd_row) {
        add_cells(table, defaults);
        table.end_defaults();
        const ReadOddRow in_python = taking_line_and_text(read_odd_row);
        const std::string_view rows = view_of(text);
        const nb::gil_scoped_release unlocked;
        read_arff(table, rows, first_line, in_python);
    };
    const auto add_to = [](const CellTable& table, Block& block, std::size_t start,
                           const Recipe* recipe) {
        Intake intake(block, recipe);
        return table.add_to(intake, start);
    };
    nb::class_<CellTable>(module, "CellTable")
        .def("__init__", make, nb::keep_alive<1, 3>())
        .def("__len__", &CellTable::size)
        .def_prop_ro("load", &CellTable::load)
        .def("add_row",
             [](CellTable& table, std::size_t line, const nb::list& cells, nb::handle text) {
                 add_cells(table, cells);
                 table.end_row(line, table.keep(string_of(text)));
             })
        .def("name_columns_by",
             [](CellTable& table, const nb::callable& column_of) {
                 table.name_columns_by(asking<Column>(column_of));
             })
        .def("add_record", add_record)
        .def("add_records", add_records, nb::keep_alive<1, 2>(), Unlocked())
        .def("read_delimited", delimited, nb::keep_alive<1, 2>())
        .def("read_arff", arff, nb::keep_alive<1, 2>())
        .def("add_to", add_to, "block"_a, "start"_a, "recipe"_a.none(), Unlocked());
}

void bind_groups(nb::module_& module) {
    nb::exception<DiskError>(module, "DiskError", PyExc_OSError);
    nb::class_<Baskets>(module, "Baskets")
        .def("__len__", &Baskets::size)
        .def_prop_ro("load", &Baskets::load)
        .def("add_to", &Baskets::add_to, Unlocked());
    nb::class_<Groups>(module, "RowGroups")
        .def("__init__",
             [](Groups* place, bool is_sorted, bool marks_sides, std::size_t memory,
                nb::handle folder) {
                 new (place) Groups({is_sorted, marks_sides, memory, string_of(folder)});
             })
        .def_prop_ro("is_holding", &Groups::is_holding)
        .def_prop_ro("has_seen_item", &Groups::has_seen_item)
        .def("add",
             [](Groups& groups, const CellTable& table, std::size_t key_size, const Block& marked,
                const nb::callable& refuse) {
                 const Report in_python = taking_line_and_text(refuse);
                 const nb::gil_scoped_release unlocked;
                 return groups.add(table, key_size, marked.marks(), in_python);
             })
        .def("finish_some", &Groups::finish_some, Unlocked());
}

}  // namespace

void bind_columns(nb::module_& module) {
    bind_column(module);
    bind_table(module);
    bind_groups(module);
}

}  // namespace parasol
