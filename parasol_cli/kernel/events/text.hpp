// Small steps through a text.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "records/scanner.hpp"

namespace parasol::events {

using Text = std::string_view;

constexpr bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
constexpr bool is_numeral(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_upper(char byte) { return byte >= 'A' && byte <= 'Z'; }
constexpr bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
constexpr bool is_alpha(char byte) { return is_lower(byte | 0x20); }

// Letters, digits and some signs, as a test of one byte.
class NameBytes {
public:
    constexpr explicit NameBytes(Text signs) {
        for (char byte = 0; byte < 127; ++byte) table_[byte] = is_alpha(byte) || is_numeral(byte);
        for (const char sign : signs) table_[sign] = true;
    }
    bool operator()(char byte) const { return table_[static_cast<unsigned char>(byte)]; }

private:
    std::array<bool, 256> table_{};
};
inline constexpr NameBytes is_in_name("_$.");

template <std::size_t size>
constexpr bool is_one_of(char byte, const char (&bytes)[size]) {
    bool found = false;
    for (std::size_t place = 0; place + 1 < size; ++place) found |= byte == bytes[place];
    return found;
}

inline bool has(Text text, char byte) { return text.find(byte) != text.npos; }
inline bool has(Text text, Text part) { return text.find(part) != text.npos; }
inline bool is_number(Text word) { return !word.empty() && std::ranges::all_of(word, is_numeral); }

inline std::size_t folded(char byte) {
    return static_cast<unsigned char>(is_upper(byte) ? byte | 0x20 : byte);
}
inline bool is_same_word(Text a, Text b) {
    return std::ranges::equal(a, b,
                              [](char one, char other) { return folded(one) == folded(other); });
}

// The start of the text, as far as its bytes belong.
template <typename Belongs>
[[gnu::always_inline]] inline Text leading(Text text, const Belongs& belongs) {
    std::size_t size = 0;
    while (size < text.size() && belongs(text[size])) ++size;
    return {text.data(), size};
}
inline Text first_word(Text text) {
    return Scanner(text).take_until([](auto byte) { return (byte == ' ') | (byte == '\t'); });
}
inline Text after_blanks(Text text) { return text.substr(leading(text, is_blank).size()); }
inline Text trimmed_end(Text text) {
    while (!text.empty() && static_cast<unsigned char>(text.back()) <= ' ') text.remove_suffix(1);
    return text;
}
// Removes the next word from the text, with the blanks before it.
inline Text take_word(Text& text) {
    text = after_blanks(text);
    const Text word = first_word(text);
    text.remove_prefix(word.size());
    return word;
}
// A tab counts as four spaces.
inline std::size_t indent_of(Text text) {
    std::size_t indent = 0;
    for (const char blank : leading(text, is_blank)) indent += blank == '\t' ? 4 : 1;
    return indent;
}

}  // namespace parasol::events
