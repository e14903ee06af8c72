// The rows of Weka's format. Commas and white space both separate values, and % starts a comment.
//
//     sunny, 'light rain', ?, {2}   % a dense row: ? is missing, and {2} is the row's weight
//     {0 sunny, 7 t}                % a sparse row: pairs of a column and its value
#include <charconv>

#include "columns/escapes.hpp"
#include "columns/readers.hpp"
#include "columns/repeats.hpp"

namespace parasol {
namespace {

class RowReader {
public:
    explicit RowReader(CellTable& table) : table_(table) {}

    // Returns false, with cells left in the open row, unless the row is plainly Weka's.
    bool read(std::size_t line, std::string_view row, std::size_t spare) {
        text_ = Scanner(row, spare);
        const bool is_sparse = text_.skip('{');
        if (!(is_sparse ? read_sparse() : read_dense()) || !read_ending()) return false;
        is_sparse ? table_.end_sparse_row(line, row) : table_.end_row(line, row);
        return true;
    }

private:
    bool read_dense() {
        bool has_comma = skip_gap(), has_space_alone = false;
        for (std::size_t column = 0; column < table_.width(); ++column) {
            const Scanner start = text_;
            const auto value = take_value();
            if (!value) return false;
            if (column + 1 < table_.width()) (skip_gap() ? has_comma : has_space_alone) = true;
            if (table_.add_cell(column, *value) || table_.flags_after(column) < 2) continue;
            // The last column is read in the usual way, since what follows it differs.
            column += skip_repeats(text_, text_.since(start), table_.flags_after(column) - 1);
            skip_gap();
        }
        has_comma |= skip_gap() && text_.peek() != '{';
        // "hot day,windy" may be three values, or two of which one lacks its quotes.
        return !(has_comma && has_space_alone);
    }

    bool read_sparse() {
        for (std::size_t least = 0; skip_gap(), !text_.skip('}');) {
            const std::string_view digits = text_.take_while(Scanner::is_digit);
            std::size_t column = table_.width();
            std::from_chars(digits.data(), digits.data() + digits.size(), column);
            if (column < least || column >= table_.width() || !is_gap(text_.peek())) return false;
            skip_gap();
            const auto value = take_value();
            if (!value) return false;
            table_.add_sparse_cell(column, *value);
            least = column + 1;
        }
        return true;
    }

    bool read_ending() {
        skip_gap();
        if (text_.skip('{')) {
            skip_gap();
            const std::string_view weight = take_word();
            skip_gap();
            if (weight.empty() || weight.find_first_not_of("0123456789.+-eE") != weight.npos ||
                !text_.skip('}'))
                return false;
            skip_gap();
        }
        return text_.at_end() || text_.peek() == '%';
    }

    // A missing value is empty.
    std::optional<std::string_view> take_value() {
        if (is_quote(text_.peek())) {
            const auto quoted = take_quoted(text_);
            return quoted ? std::optional(stripped(unescaped(*quoted))) : std::nullopt;
        }
        const std::string_view word = take_word();
        if (word.empty()) return std::nullopt;
        const std::string_view value = stripped(word);
        return value == "?" ? "" : value;
    }

    std::string_view take_word() {
        return text_.take_until([](auto byte) {
            return (byte <= ' ') | (byte == ',') | (byte == '%') | (byte == '{') | (byte == '}');
        });
    }

    std::string_view unescaped(std::string_view quoted) {
        if (quoted.find('\\') == quoted.npos) return quoted;
        std::string plain;
        for (std::size_t at = 0; at < quoted.size(); ++at)
            plain.push_back(quoted[at] == '\\' ? escaped(quoted[++at]) : quoted[at]);
        return table_.keep(plain);
    }

    static bool is_gap(char byte) { return byte == ',' || byte == ' ' || byte == '\t'; }
    // Returns whether it had a comma.
    bool skip_gap() {
        bool has_comma = false;
        for (; is_gap(text_.peek()); text_.advance()) has_comma |= text_.peek() == ',';
        return has_comma;
    }

    CellTable& table_;
    Scanner text_{{}};
};

}  // namespace

void read_arff(CellTable& table, std::string_view whole, std::size_t line,
               const ReadOddRow& read_odd_row) {
    RowReader reader(table);
    for (std::string_view text = whole; !text.empty(); ++line) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        const std::string_view row = stripped(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
        if (row.find_first_not_of(',') == row.npos || row.starts_with('%')) continue;
        if (reader.read(line, row, text.size())) continue;
        table.drop_row();
        read_odd_row(line, row);
    }
}

}  // namespace parasol
