// Cuts delimited text into rows and cells, as long as its quotes are in order.
#pragma once

#include <string>

#include "records/scanner.hpp"

namespace parasol {

class Splitter {
public:
    Splitter(std::string_view text, char delimiter)
        : size_(text.size()), text_(text), delimiter_(delimiter) {}

    bool has_rows() const { return !text_.at_end(); }
    std::size_t bytes_used() const { return size_ - text_.rest().size(); }

    // Whether the latest row had a quoted cell.
    bool had_quotes() const { return had_quotes_; }
    // Whether a cell is no part of the text, and so lasts only until the next one is read.
    bool is_copy(std::string_view cell) const { return cell.data() == unquoted_.data(); }

    // Visits the cells of the next row. Returns false if a quoted one does not close properly.
    template <typename Visit>
    bool split_row(Visit visit) {
        return split_row(visit, [](Scanner&, std::string_view) {});
    }

    // After each delimiter, `between` is given the rest of the text, in which it may step over
    // whole cells, and the cell before as it was written, with that delimiter.
    template <typename Visit, typename Between>
    bool split_row(Visit visit, Between between) {
        const auto ends_cell = [delimiter = static_cast<unsigned char>(delimiter_)](auto byte) {
            return (byte == delimiter) | (byte == '\n');
        };
        Scanner text = text_;  // A copy can stay in registers.
        had_quotes_ = false;
        for (;;) {
            const Scanner start = text;
            skip_spaces(text);
            std::string_view cell;
            if (!text.skip('"')) {
                cell = text.take_until(ends_cell);
            } else if (!read_quoted(text, cell)) {
                return false;
            }
            visit(cell);
            if (!text.skip(delimiter_)) break;
            between(text, text.since(start));
        }
        const bool is_row_end = text.skip('\n') || text.at_end();
        text_ = text;
        return is_row_end;
    }

private:
    static void skip_spaces(Scanner& text) {
        while (text.skip(' ')) continue;
    }

    [[gnu::always_inline]] bool read_quoted(Scanner& text, std::string_view& cell) {
        had_quotes_ = true;
        cell = text.take_before('"');
        if (!text.skip('"')) return false;
        if (text.peek() == '"') {
            unquoted_ = cell;
            while (text.skip('"')) {
                unquoted_.append(1, '"').append(text.take_before('"'));
                if (!text.skip('"')) return false;
            }
            cell = unquoted_;
        }
        skip_spaces(text);
        return true;
    }

    std::size_t size_;
    Scanner text_;
    char delimiter_;
    bool had_quotes_ = false;
    // A cell with each doubled quote made single.
    std::string unquoted_;
};

}  // namespace parasol
