// Fills blocks with records: rows that Python has parsed, or text that the kernel parses.
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "bindings/columns.hpp"
#include "bindings/item_names.hpp"
#include "parse/cells.hpp"
#include "parse/cleaning.hpp"
#include "recipe/recipe.hpp"
#include "records/log_prefix.hpp"
#include "records/parsed_lines.hpp"

namespace parasol {
namespace {

using Lines = std::optional<nb::list>;

// Calls add_row on rows[start:] and their lines until the block is full, and returns where it
// stopped.
template <typename AddRow>
std::size_t fill(const Block& block, const nb::list& rows, const Lines& lines, std::size_t start,
                 AddRow add_row) {
    if (lines && lines->size() != rows.size()) throw nb::value_error("one line for each row");
    nb::object holder;
    for (; start < rows.size() && !block.full(); ++start) {
        const nb::object line = lines ? (*lines)[start] : nb::object();
        add_row(nb::cast<nb::list>(rows[start]),
                lines ? item_bytes(line, holder) : std::string_view());
    }
    return start;
}

void set_items(Record& record, const nb::list& items) {
    nb::object holder;
    record.clear();
    for (const nb::handle item : items) {
        const std::string_view name = item_bytes(item, holder);
        if (!name.empty()) record.add({}, name);
    }
}

std::size_t add_rows(Block& block, const nb::list& rows, std::size_t start, const Recipe* recipe,
                     const Lines& lines) {
    Intake intake(block, recipe);
    Record record;
    return fill(block, rows, lines, start, [&](const nb::list& row, std::string_view line) {
        set_items(record, row);
        intake.take(record, line);
    });
}

using PythonPrefixes = std::optional<std::vector<std::optional<nb::bytes>>>;

using Absent = std::vector<nb::bytes>;

CellRules columns_of(const PythonPrefixes& given, const Absent& absent) {
    CellRules columns{std::nullopt, views_of(absent)};
    if (!given) return columns;
    auto& prefixes = columns.prefixes.emplace();
    for (const auto& prefix : *given) {
        prefixes.push_back(prefix ? std::optional(view_of(*prefix)) : std::nullopt);
    }
    return columns;
}

std::size_t add_cells(Block& block, const nb::list& rows, std::size_t start,
                      const PythonPrefixes& given, const Recipe* recipe, const Lines& lines,
                      const Absent& absent) {
    nb::object holder;
    const CellRules columns = columns_of(given, absent);
    Intake intake(block, recipe);
    RowBuilder builder(intake, columns);
    return fill(block, rows, lines, start, [&](const nb::list& row, std::string_view line) {
        for (const nb::handle cell : row) builder.add_cell(item_bytes(cell, holder));
        builder.end_row(line);
    });
}

std::size_t add_delimited_text(Block& block, const nb::bytes& text, std::size_t start,
                               int delimiter, const PythonPrefixes& given, const Recipe* recipe,
                               const Absent& absent) {
    const std::string_view rest = view_of(text).substr(start);
    const CellRules columns = columns_of(given, absent);
    const nb::gil_scoped_release unlocked;
    Intake intake(block, recipe);
    return start + add_delimited(intake, rest, static_cast<char>(delimiter), columns);
}

// Defines a function of this name that parses lines of one format.
void bind_format(nb::module_& module, const char* name, ParsedLines::MakeParser make_parser) {
    const auto parse = [make_parser](const nb::bytes& text, const LineOptions& options,
                                     std::size_t threads) {
        const std::string_view lines = view_of(text);
        const nb::gil_scoped_release unlocked;
        return ParsedLines(lines, make_parser, options, threads);
    };
    module.def(name, parse, nb::keep_alive<0, 1>());
}

void bind_parsed_lines(nb::module_& module) {
    using namespace nb::literals;
    nb::class_<LineOptions>(module, "LineOptions").def(nb::init<std::size_t, bool, bool>());
    nb::class_<ParsedLines>(module, "ParsedLines")
        .def("__len__", &ParsedLines::size)
        .def_prop_ro("load", &ParsedLines::load)
        .def("declined",
             [](const ParsedLines& parsed) {
                 return tuple_of(parsed.declined(), [&](std::size_t row) {
                     return nb::make_tuple(row, parsed.lines_before(row),
                                           bytes_of(parsed.line(row)));
                 });
             })
        .def("give_items",
             [](ParsedLines& parsed, std::size_t row, const nb::list& items) {
                 Record record;
                 set_items(record, items);
                 parsed.give_items(row, record);
             })
        .def("drop", &ParsedLines::drop)
        .def(
            "add_to",
            [](const ParsedLines& parsed, Block& block, std::size_t start, const Recipe* recipe) {
                const nb::gil_scoped_release unlocked;
                Intake intake(block, recipe);
                return parsed.add_to(intake, start);
            },
            "block"_a, "start"_a, "recipe"_a.none());
    bind_format(module, "parse_json_lines", json_parser);
    bind_format(module, "parse_logfmt_lines", logfmt_parser);
    bind_format(module, "parse_access_lines", access_log_parser);
    module.def("log_prefix_size",
               [](const nb::bytes& line) { return log_prefix_size(view_of(line)); });
}

}  // namespace

void bind_records(nb::module_& module) {
    using namespace nb::literals;
    module.def("with_lf_ends", [](const nb::bytes& text) {
        if (view_of(text).find('\r') == std::string_view::npos) return nb::object(text);
        return bytes_of(with_lf_ends(view_of(text)));
    });
    module.def("is_utf8", [](const nb::bytes& text) {
        const std::string_view bytes = view_of(text);
        const nb::gil_scoped_release unlocked;
        return is_utf8(bytes);
    });
    module.def("cleaned", [](const nb::bytes& text, bool plain_spaces) {
        std::string scratch;
        const std::string_view clean = cleaned(view_of(text), plain_spaces, scratch);
        return clean.data() == text.c_str() ? nb::object(text) : bytes_of(clean);
    });
    module.def("is_well_formed",
               [](const nb::bytes& text, int delimiter, const std::vector<nb::bytes>& header) {
                   const auto cells = views_of(header);
                   const std::string_view rows = view_of(text);
                   const nb::gil_scoped_release unlocked;
                   return is_well_formed(rows, static_cast<char>(delimiter), cells);
               });
    module.def("add_rows", add_rows, "block"_a, "rows"_a, "start"_a, "recipe"_a.none(),
               "lines"_a.none());
    module.def("add_cells", add_cells, "block"_a, "rows"_a, "start"_a, "prefixes"_a.none(),
               "recipe"_a.none(), "lines"_a.none(), "absent"_a = nb::tuple());
    module.def("add_delimited", add_delimited_text, "block"_a, "text"_a, "start"_a, "delimiter"_a,
               "prefixes"_a.none(), "recipe"_a.none(), "absent"_a = nb::tuple());
    bind_parsed_lines(module);
    bind_columns(module);
    bind_item_names(module);
}

}  // namespace parasol
