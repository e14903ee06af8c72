#include "columns/readers.hpp"
#include "columns/repeats.hpp"
#include "parse/splitter.hpp"

namespace parasol {

std::size_t read_delimited(CellTable& table, std::string_view text, std::size_t line,
                           char delimiter, std::span<const std::string> header) {
    for (Splitter splitter(text, delimiter); splitter.has_rows(); ++line) {
        const std::size_t start = splitter.bytes_used();
        std::size_t cells = 0, may_skip = 0, line_breaks = 0;
        bool is_blank = true, is_header = true, is_too_wide = false;
        const auto add_cell = [&](std::string_view cell) {
            const std::size_t column = cells++;
            const std::string_view value =
                stripped(splitter.is_copy(cell) ? table.keep(cell) : cell);
            is_blank &= value.empty();
            if (column < header.size()) {
                is_header = is_header && value == header[column];
            } else {
                is_too_wide |= !value.empty();
            }
            may_skip = table.add_cell(column, value) || is_header ? 0 : table.flags_after(column);
        };
        const auto skip_its_copies = [&](Scanner& rest, std::string_view cell) {
            if (may_skip) cells += skip_repeats(rest, cell, may_skip);
        };
        if (!splitter.split_row(add_cell, skip_its_copies)) {
            table.drop_row();
            return start;
        }
        std::string_view row = text.substr(start, splitter.bytes_used() - start);
        if (row.ends_with('\n')) row.remove_suffix(1);
        if (splitter.had_quotes()) line_breaks = std::ranges::count(row, '\n');

        if (is_too_wide) {
            table.reject_row(line, std::to_string(cells) + " cells under a header of " +
                                       std::to_string(header.size()));
        } else if (is_blank || (is_header && cells >= header.size())) {
            table.drop_row();
        } else {
            table.end_row(line, row);
        }
        line += line_breaks;
    }
    return text.size();
}

}  // namespace parasol
