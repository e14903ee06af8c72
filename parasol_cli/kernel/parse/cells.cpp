#include "parse/cells.hpp"

#include "parse/splitter.hpp"

namespace parasol {
namespace {

constexpr std::string_view no_break_space = "\xc2\xa0";

bool is_space(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

[[gnu::noinline]] std::string_view trimmed_slowly(std::string_view cell) {
    while (!cell.empty()) {
        if (is_space(cell.front())) {
            cell.remove_prefix(1);
        } else if (is_space(cell.back())) {
            cell.remove_suffix(1);
        } else if (cell.starts_with(no_break_space)) {
            cell.remove_prefix(no_break_space.size());
        } else if (cell.ends_with(no_break_space)) {
            cell.remove_suffix(no_break_space.size());
        } else {
            break;
        }
    }
    return cell;
}

std::string_view trimmed(std::string_view cell) {
    const auto is_visible = [](char byte) { return byte > ' ' && byte <= '~'; };
    const bool is_trim = cell.empty() || (is_visible(cell.front()) && is_visible(cell.back()));
    return is_trim ? cell : trimmed_slowly(cell);
}

}  // namespace

void RowBuilder::add_cell(std::string_view cell) {
    const std::size_t column = column_++;
    const std::string_view value = trimmed(cell);
    if (value.empty()) return;
    is_blank_ = false;
    const auto& [prefixes, absent] = columns_;
    if (!absent.empty() && std::ranges::count(absent, value)) return;
    if (!prefixes) {
        record_.add({}, value);
    } else if (column < prefixes->size() && (*prefixes)[column]) {
        record_.add(*(*prefixes)[column], value);
    }
}

void RowBuilder::end_row(std::string_view line) {
    if (!is_blank_) intake_.take(record_, line);
    record_.clear();
    column_ = 0;
    is_blank_ = true;
}

bool is_well_formed(std::string_view text, char delimiter,
                    std::span<const std::string_view> header) {
    if (header.empty() && text.find('"') == text.npos) return true;
    for (Splitter splitter(text, delimiter); splitter.has_rows();) {
        std::size_t column = 0;
        bool is_too_wide = false;
        bool is_header = true;
        const bool closes = splitter.split_row([&](std::string_view cell) {
            if (column >= header.size()) {
                is_too_wide |= !trimmed(cell).empty();
            } else if (is_header) {
                is_header = trimmed(cell) == header[column];
            }
            ++column;
        });
        if (!closes) return false;
        if (!header.empty() && (is_too_wide || (is_header && column >= header.size())))
            return false;
    }
    return true;
}

std::size_t add_delimited(Intake& intake, std::string_view text, char delimiter,
                          const CellRules& columns) {
    Splitter splitter(text, delimiter);
    RowBuilder row(intake, columns);
    while (splitter.has_rows() && !intake.full()) {
        const std::size_t start = splitter.bytes_used();
        if (!splitter.split_row([&](std::string_view cell) { row.add_cell(cell); })) {
            throw std::invalid_argument("the text is not well-formed");
        }
        std::string_view line = text.substr(start, splitter.bytes_used() - start);
        if (line.ends_with('\n')) line.remove_suffix(1);
        row.end_row(line);
    }
    return splitter.bytes_used();
}

std::string with_lf_ends(std::string_view text) {
    std::string result;
    result.reserve(text.size());
    for (std::size_t cr; (cr = text.find('\r')) != text.npos;) {
        result.append(text.substr(0, cr)).push_back('\n');
        text.remove_prefix(cr + 1);
        if (text.starts_with('\n')) text.remove_prefix(1);
    }
    return result.append(text);
}

}  // namespace parasol
