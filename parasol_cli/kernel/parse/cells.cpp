#include "parse/cells.hpp"

namespace parasol {
namespace {

constexpr std::string_view no_break_space = "\xc2\xa0";

bool is_space(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

std::string_view trimmed(std::string_view cell) {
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

class Splitter {
public:
    Splitter(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

    bool has_rows() const { return at_ < text_.size(); }
    std::size_t bytes_used() const { return std::min(at_, text_.size()); }

    // Visits the cells of the next row. Returns false if a quoted one does not close properly.
    template <typename Visit>
    bool split_row(Visit visit) {
        std::size_t line_end = 0;
        while (true) {
            skip_spaces();
            if (next() == '"') {
                if (!read_quoted()) return false;
                visit(std::string_view(quoted_));
            } else {
                if (line_end <= at_) line_end = std::min(text_.find('\n', at_), text_.size());
                const std::string_view rest = text_.substr(at_, line_end - at_);
                const std::string_view cell = rest.substr(0, rest.find(delimiter_));
                visit(cell);
                at_ += cell.size();
            }
            const char separator = next();
            ++at_;
            if (separator != delimiter_) return separator == '\n';
        }
    }

private:
    // The end of the text ends a row.
    char next() const { return has_rows() ? text_[at_] : '\n'; }

    void skip_spaces() {
        while (next() == ' ') ++at_;
    }

    bool read_quoted() {
        quoted_.clear();
        while (true) {
            const std::size_t close = text_.find('"', ++at_);
            if (close == text_.npos) return false;
            quoted_.append(text_.substr(at_, close - at_));
            at_ = close + 1;
            if (next() != '"') break;
            quoted_.push_back('"');
        }
        skip_spaces();
        return true;
    }

    std::string_view text_;
    char delimiter_;
    std::size_t at_ = 0;
    std::string quoted_;
};

}  // namespace

void RowBuilder::add_cell(std::string_view cell) {
    const std::size_t column = column_++;
    const std::string_view value = trimmed(cell);
    if (value.empty()) return;
    is_blank_ = false;
    if (!prefixes_) {
        record_.add({}, value);
    } else if (column < prefixes_->size() && (*prefixes_)[column]) {
        record_.add(*(*prefixes_)[column], value);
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
                          const Prefixes& prefixes) {
    Splitter splitter(text, delimiter);
    RowBuilder row(intake, prefixes);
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
