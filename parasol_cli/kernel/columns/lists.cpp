#include "columns/lists.hpp"

#include <charconv>

#include "columns/escapes.hpp"
#include "columns/stripping.hpp"

namespace parasol {
namespace {

std::optional<std::string_view> between(std::string_view opening, std::string_view cell,
                                        std::string_view closing) {
    if (!cell.starts_with(opening) || !cell.ends_with(closing)) return std::nullopt;
    return cell.substr(opening.size(), cell.size() - opening.size() - closing.size());
}

std::optional<std::string_view> inside_brackets(std::string_view cell) {
    if (const auto list = between("[", cell, "]")) return list;
    if (const auto set = between("{", cell, "}")) return set;
    if (const auto set = between("frozenset({", cell, "})")) return set;
    // Without the quote, "(no genres listed)" would be a tuple.
    const auto tuple = between(cell.starts_with('c') ? "c(" : "(", cell, ")");
    return tuple && !tuple->empty() && is_quote(tuple->front()) ? tuple : std::nullopt;
}

bool is_no_value(std::string_view word) {
    return word == "None" || word == "null" || word == "nan" || word == "NaN";
}

// Steps over an escape such as \xe9, and returns its number.
std::optional<char32_t> take_code(Scanner& text, std::string_view start, std::size_t digits) {
    Scanner ahead = text;
    if (!ahead.skip(start) || ahead.rest().size() < digits) return std::nullopt;
    const char* const first = ahead.rest().data();
    unsigned code = 0;
    if (std::from_chars(first, first + digits, code, 16).ptr != first + digits) return std::nullopt;
    text.advance(start.size() + digits);
    return code;
}

// The same for \uXXXX, of which JSON needs two for a character above U+FFFF.
std::optional<char32_t> take_utf16(Scanner& text) {
    const auto high = take_code(text, "\\u", 4);
    if (!high || *high < 0xd800 || *high > 0xdfff) return high;
    Scanner ahead = text;
    const char32_t low = take_code(ahead, "\\u", 4).value_or(0);
    if (*high > 0xdbff || low < 0xdc00 || low > 0xdfff) return U'\ufffd';
    text = ahead;
    return 0x10000 + ((*high - 0xd800) << 10) + (low - 0xdc00);
}

void append_utf8(std::string& text, char32_t code) {
    constexpr unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text.push_back(static_cast<char>(leads[trailing] | code >> 6 * trailing));
    while (trailing--) text.push_back(static_cast<char>(0x80 | (code >> 6 * trailing & 0x3f)));
}

}  // namespace

ListSplitter::Elements ListSplitter::split(std::string_view cell, std::string_view separators) {
    if (read_bracketed(cell)) {
        // NumPy writes [7 8 9].
        const bool may_be_spaced = separators.ends_with(' ') && elements_.size() == 1;
        if (!may_be_spaced || std::ranges::any_of(cell, is_quote)) return elements_;
        cell = elements_[0];
    }
    elements_.clear();
    const auto is_in_cell = [&](char one) { return cell.find(one) != cell.npos; };
    const auto separator = std::ranges::find_if(separators, is_in_cell);
    if (separator == separators.end()) {
        add(cell);
        return elements_;
    }
    Scanner text(cell);
    do {
        add(text.take_before(*separator));
    } while (text.skip(*separator));
    return elements_;
}

bool ListSplitter::read_bracketed(std::string_view cell) {
    const auto inside = inside_brackets(cell);
    if (!inside) return false;
    elements_.clear();
    unescaped_.clear();
    unescaped_.reserve(cell.size());  // Then no element moves when a later one is added.
    for (Scanner text(stripped(*inside)); !text.at_end(); text.skip(',')) {
        const std::size_t padding = leading_space(text.rest());
        text.advance(padding);
        Scanner ahead = text;
        ahead.skip('u');  // Python 2 writes u'tea'.
        if (const auto quoted = take_quoted(ahead)) {
            add(unescaped(*quoted));
            text = ahead;
            text.advance(leading_space(text.rest()));
            continue;
        }
        const std::string_view bare = text.take_until([](auto byte) {
            return (byte == ',') | (byte == '[') | (byte == ']') | (byte == '{') | (byte == '}');
        });
        // A nested list, two commas in a row and an unclosed quote all make it plain text.
        if (!padding && (bare.empty() || is_quote(bare.front()))) return false;
        if (!is_no_value(stripped(bare))) add(bare);
    }
    return true;
}

std::string_view ListSplitter::unescaped(std::string_view quoted) {
    if (quoted.find('\\') == quoted.npos) return quoted;
    const std::size_t start = unescaped_.size();
    for (Scanner text(quoted); unescaped_.append(text.take_before('\\')), !text.at_end();) {
        if (const auto code = take_utf16(text)) {
            append_utf8(unescaped_, *code);
        } else if (const auto byte = take_code(text, "\\x", 2)) {
            append_utf8(unescaped_, *byte);
        } else {
            text.advance();
            if (text.peek() == '\n') unescaped_.push_back('\\');
            unescaped_.push_back(escaped(text.peek()));
            text.advance();
        }
    }
    return std::string_view(unescaped_).substr(start);
}

void ListSplitter::add(std::string_view element) {
    element = stripped(element);
    if (!element.empty()) elements_.push_back(element);
}

}  // namespace parasol
