// Fills blocks with records: rows that Python has parsed, or text that the kernel parses.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "parse/cells.hpp"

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

std::size_t add_rows(Block& block, const nb::list& rows, std::size_t start, const Recipe* recipe,
                     const Lines& lines) {
    nb::object holder;
    Intake intake(block, recipe);
    Record record;
    return fill(block, rows, lines, start, [&](const nb::list& row, std::string_view line) {
        record.clear();
        for (const nb::handle item : row) {
            const std::string_view name = item_bytes(item, holder);
            if (!name.empty()) record.add({}, name);
        }
        intake.take(record, line);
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
                      const PythonPrefixes& given, const Recipe* recipe, const Lines& lines) {
    nb::object holder;
    const Prefixes prefixes = prefixes_of(given);
    Intake intake(block, recipe);
    RowBuilder builder(intake, prefixes);
    return fill(block, rows, lines, start, [&](const nb::list& row, std::string_view line) {
        for (const nb::handle cell : row) builder.add_cell(item_bytes(cell, holder));
        builder.end_row(line);
    });
}

std::size_t add_delimited_text(Block& block, const nb::bytes& text, std::size_t start,
                               int delimiter, const PythonPrefixes& given, const Recipe* recipe) {
    const std::string_view rest = view_of(text).substr(start);
    const Prefixes prefixes = prefixes_of(given);
    const nb::gil_scoped_release unlocked;
    Intake intake(block, recipe);
    return start + add_delimited(intake, rest, static_cast<char>(delimiter), prefixes);
}

}  // namespace

void bind_records(nb::module_& module) {
    using namespace nb::literals;
    module.def("with_lf_ends", [](const nb::bytes& text) {
        if (view_of(text).find('\r') == std::string_view::npos) return nb::object(text);
        return bytes_of(with_lf_ends(view_of(text)));
    });
    module.def("is_well_formed", [](const nb::bytes& text, int delimiter,
                                    const std::vector<nb::bytes>& header) {
        return is_well_formed(view_of(text), static_cast<char>(delimiter), views_of(header));
    });
    module.def("add_rows", add_rows, "block"_a, "rows"_a, "start"_a, "recipe"_a.none(),
               "lines"_a.none());
    module.def("add_cells", add_cells, "block"_a, "rows"_a, "start"_a, "prefixes"_a.none(),
               "recipe"_a.none(), "lines"_a.none());
    module.def("add_delimited", add_delimited_text, "block"_a, "text"_a, "start"_a, "delimiter"_a,
               "prefixes"_a.none(), "recipe"_a.none());
}

}  // namespace parasol
