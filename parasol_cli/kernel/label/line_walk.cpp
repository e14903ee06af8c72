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

// Whether the text goes on with the lines of the record after its first. Events can share that.
bool has_same_rest(std::string_view record, std::string_view text) {
    for (split_off_lines(record, 1); !record.empty();) {
        if (trimmed(split_off_lines(record, 1)) != trimmed(split_off_lines(text, 1))) return false;
    }
    return true;
}

std::string_view first_line(std::string_view text) { return text.substr(0, text.find('\n')); }

}  // namespace

bool is_blank_line(std::string_view line) {
    if (line.starts_with(byte_order_mark)) line.remove_prefix(byte_order_mark.size());
    return std::ranges::all_of(line, is_white_space);
}

std::string_view split_off_lines(std::string_view& text, std::size_t count) {
    std::size_t end = text.find('\n');
    for (; count > 1 && end != text.npos; --count) end = text.find('\n', end + 1);
    const std::string_view lines = text.substr(0, end);
    text.remove_prefix(std::min(lines.size() + 1, text.size()));
    return lines;
}

// Records come in the order of their lines, and equal lines are read alike. So a line is the next
// record if it has that record's text. Only an event may be just the start of an earlier one that
// --where rejected, so its record begins with an LF for each line that must be passed first.
std::optional<LineWalk::Step> LineWalk::next() {
    while (!written_.empty()) {
        const std::string_view line = split_off_lines(parsed_, 1);
        if (row_ < records_.size() && records_[row_][passed_] == '\n') {
            ++passed_;
        } else if (row_ < records_.size()) {
            const auto record = std::string_view(records_[row_]).substr(passed_);
            const std::string_view first = first_line(record);
            if (trimmed(first) == trimmed(line) && !is_blank_line(line) &&
                has_same_rest(record, parsed_)) {
                const auto more =
                    static_cast<std::size_t>(std::ranges::count(record.substr(first.size()), '\n'));
                if (more) split_off_lines(parsed_, more);
                passed_ = 0;
                return Step{split_off_lines(written_, 1 + more), row_++};
            }
        }
        const std::string_view written = split_off_lines(written_, 1);
        if (!is_blank_line(written)) return Step{written, std::nullopt};
    }
    if (row_ < records_.size()) throw std::logic_error("a record is not among its batch's lines");
    return std::nullopt;
}

}  // namespace parasol
