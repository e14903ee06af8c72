#include "parse/cleaning.hpp"

#include "recipe/colour_codes.hpp"
#include "records/scanner.hpp"

namespace parasol {
namespace {

constexpr char32_t no_character = 0xffffffff;

std::string_view take_ascii(Scanner& text) {
    return text.take_until([](auto byte) { return byte > 0x7f; });
}

// Steps over a character that is not ASCII, or over at least one byte of what is no character.
char32_t take_character(Scanner& text) {
    const auto lead = static_cast<unsigned char>(text.peek());
    text.advance();
    const int size = std::countl_one(lead);
    if (size < 2 || size > 4) return no_character;
    char32_t code = lead & 0x7fu >> size;
    for (int taken = 1; taken < size; ++taken, text.advance()) {
        const auto byte = static_cast<unsigned char>(text.peek());
        if (std::countl_one(byte) != 1) return no_character;
        code = code << 6 | (byte & 0x3fu);
    }
    constexpr char32_t least_of_size[] = {0, 0, 0x80, 0x800, 0x10000};
    const bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
    return code < least_of_size[size] || code > 0x10ffff || is_surrogate ? no_character : code;
}

// Unicode's White_Space, beyond ASCII.
bool is_odd_space(char32_t code) {
    return code == 0x85 || code == 0xa0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200a) ||
           code == 0x2028 || code == 0x2029 || code == 0x202f || code == 0x205f || code == 0x3000;
}

// The soft hyphen, the zero-width space, the word joiner and the byte-order mark.
bool has_no_width(char32_t code) {
    return code == 0xad || code == 0x200b || code == 0x2060 || code == 0xfeff;
}

std::string_view with_plain_spaces(std::string_view whole, std::string& scratch) {
    std::string result;
    Scanner text(whole), uncopied(whole);
    for (take_ascii(text); !text.at_end(); take_ascii(text)) {
        const std::string_view before = text.since(uncopied);
        const char32_t code = take_character(text);
        if (!is_odd_space(code) && !has_no_width(code)) continue;
        result.append(before).append(is_odd_space(code), ' ');
        uncopied = text;
    }
    if (uncopied.rest().size() == whole.size()) return whole;
    return scratch = std::move(result.append(uncopied.rest()));
}

}  // namespace

bool is_utf8(std::string_view whole) {
    Scanner text(whole);
    for (take_ascii(text); !text.at_end(); take_ascii(text)) {
        if (take_character(text) == no_character) return false;
    }
    return true;
}

std::string_view cleaned(std::string_view text, bool plain_spaces, std::string& scratch) {
    const std::string_view colourless = without_colour_codes(text, scratch);
    return plain_spaces ? with_plain_spaces(colourless, scratch) : colourless;
}

}  // namespace parasol
