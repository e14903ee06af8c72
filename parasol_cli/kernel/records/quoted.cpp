#include "records/quoted.hpp"

#include <charconv>

namespace parasol {
namespace {

constexpr unsigned first_high_surrogate = 0xd800;
constexpr unsigned first_low_surrogate = 0xdc00;
constexpr unsigned surrogates = 0x400;

bool read_four_hex_digits(Scanner& text, unsigned& code) {
    const std::string_view digits = text.rest().substr(0, 4);
    const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
    text.advance(digits.size());
    return end - digits.data() == 4;
}

void append_utf8(unsigned code, std::string& to) {
    constexpr unsigned lead_marks[] = {0x00, 0xc0, 0xe0, 0xf0};
    int following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    to.push_back(static_cast<char>(lead_marks[following] | code >> 6 * following));
    while (following--) to.push_back(static_cast<char>(0x80 | (code >> 6 * following & 0x3f)));
}

bool append_code_point(Scanner& text, std::string& to) {
    unsigned code = 0;
    if (!read_four_hex_digits(text, code) || code - first_low_surrogate < surrogates) return false;
    if (const unsigned high = code - first_high_surrogate; high < surrogates) {
        if (!text.skip("\\u") || !read_four_hex_digits(text, code)) return false;
        const unsigned low = code - first_low_surrogate;
        if (low >= surrogates) return false;
        code = 0x10000 + high * surrogates + low;
    }
    append_utf8(code, to);
    return true;
}

// `text` is after a backslash.
bool append_unescaped(Scanner& text, std::string& to) {
    if (text.skip('u')) return append_code_point(text, to);
    constexpr std::string_view letters = "\"\\/bfnrt";
    constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
    const std::size_t place = letters.find(text.peek());
    if (place == letters.npos) return false;
    text.advance();
    to.push_back(meanings[place]);
    return true;
}

}  // namespace

std::size_t append_rest_of_string(Scanner text, std::string& to) {
    const Scanner start = text;
    while (text.skip('\\')) {
        if (!append_unescaped(text, to)) return 0;
        to.append(take_unescaped(text));
    }
    return text.skip('"') ? text.since(start).size() : 0;
}

}  // namespace parasol
