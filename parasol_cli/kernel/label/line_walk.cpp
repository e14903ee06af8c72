#include "label/line_walk.hpp"

#include "parse/tokens.hpp"

namespace parasol {
namespace {

// Without what a parser may have cut from the ends of a line.
std::string_view trimmed(std::string_view line) {
    const auto is_padding = [](char byte) { return is_white_space(byte) || byte == '\0'; };
    while (!line.empty() && (is_padding(line.front()) || line.starts_with(byte_order_mark)))
        line.remove_prefix(is_padding(line.front()) ? 1 : byte_order_mark.size());
    while (!line.empty() && (is_padding(line.back()) || line.ends_with(byte_order_mark)))
        line.remove_suffix(is_padding(line.back()) ? 1 : byte_order_mark.size());
    return line;
}

bool is_blank(std::string_view line) {
    if (line.starts_with(byte_order_mark)) line.remove_prefix(byte_order_mark.size());
    return std::ranges::all_of(line, is_white_space);
}

std::string_view first_line(std::string_view text) { return text.substr(0, text.find('\n')); }

// Removes the lines from the text, and returns them without the last LF.
std::string_view take_lines(std::string_view& text, std::size_t count) {
    std::size_t end = text.find('\n');
    for (; count > 1 && end != text.npos; --count) end = text.find('\n', end + 1);
    const std::string_view lines = text.substr(0, end);
    text.remove_prefix(std::min(lines.size() + 1, text.size()));
    return lines;
}

}  // namespace

// Records come in the order of their lines, and equal lines are read alike. So a line is the next
// record if it has that record's text.
std::optional<LineWalk::Step> LineWalk::next() {
    while (!written_.empty()) {
        const std::string_view line = take_lines(parsed_, 1);
        if (row_ < records_.size()) {
            const std::string_view record = records_[row_];
            const std::string_view first = first_line(record);
            if (trimmed(first) == trimmed(line) && !is_blank(line)) {
                const auto more =
                    static_cast<std::size_t>(std::ranges::count(record.substr(first.size()), '\n'));
                if (more) take_lines(parsed_, more);
                return Step{take_lines(written_, 1 + more), row_++};
            }
        }
        const std::string_view written = take_lines(written_, 1);
        if (!is_blank(written)) return Step{written, std::nullopt};
    }
    if (row_ < records_.size()) throw std::logic_error("a record is not among its batch's lines");
    return std::nullopt;
}

}  // namespace parasol
