// Finds the words of a message, and tells which of them are values.
//
// Checkpoints keep what these rules produce, so a change here would split every template in two
// on a resume. Only what is a value beyond doubt is masked. The rest is left to answers/templates,
// which is free to change.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace parasol::masking {

enum Kind : std::uint16_t {
    digit = 1 << 0,
    hex_letter = 1 << 1,
    other_letter = 1 << 2,
    connector = 1 << 3,  // a sign that is part of a word
    slash = 1 << 4,
    at_sign = 1 << 5,
    dot = 1 << 6,  // part of a word only inside it
    space = 1 << 7,
    separator = 1 << 8,  // ends a token
    glue = 1 << 9,       // may stand between two values that become one mask
    non_ascii = 1 << 10,

    letter = hex_letter | other_letter,
    in_word = digit | letter | connector | slash | at_sign,
};

inline constexpr auto kinds = [] {
    std::array<std::uint16_t, 256> table{};
    const auto mark = [&](std::string_view bytes, Kind kind) {
        for (const unsigned char byte : bytes) table[byte] |= kind;
    };
    for (std::size_t byte = 0; byte <= ' '; ++byte) table[byte] = space;
    for (std::size_t byte = 0x80; byte < table.size(); ++byte) table[byte] = non_ascii;
    mark("\x7f", space);
    mark("0123456789", digit);
    mark("abcdefABCDEF", hex_letter);
    mark("ghijklmnopqrstuvwxyzGHIJKLMNOPQRSTUVWXYZ", other_letter);
    mark("_-+*#$%&~", connector);
    mark("/\\", slash);
    mark("@", at_sign);
    mark(".", dot);
    mark("=,:;|", separator);
    mark(",:;|.", glue);
    return table;
}();

inline unsigned kind_of(char byte) { return kinds[static_cast<unsigned char>(byte)]; }

struct Span {
    std::size_t end;
    unsigned kinds;  // of all its bytes together
};

// Whether a letter of two bytes starts here: accented Latin, Greek, Cyrillic and the like. Longer
// characters count as punctuation, since Chinese and Japanese put no space around a number.
inline bool is_wide_letter(std::string_view text, std::size_t at) {
    return at + 1 < text.size() && (text[at] & 0xe0) == 0xc0 && (text[at + 1] & 0xc0) == 0x80;
}

// The word that starts at `start`. It is empty if none does.
inline Span word_at(std::string_view text, std::size_t start) {
    Span word{start, 0};
    while (word.end < text.size()) {
        const unsigned kind = kind_of(text[word.end]);
        if (kind & in_word) [[likely]] {
            word = {word.end + 1, word.kinds | kind};
        } else if (!(kind & (dot | non_ascii))) {
            break;
        } else if (is_wide_letter(text, word.end)) {
            word = {word.end + 2, word.kinds | other_letter};
        } else if (kind == (dot | glue) && word.end > start && word.end + 1 < text.size() &&
                   (kind_of(text[word.end + 1]) & in_word)) {
            word = {word.end + 1, word.kinds | dot};
        } else {
            break;
        }
    }
    return word;
}

inline bool starts_relative_path(std::string_view text) {
    return text[0] == '.' && (text.starts_with("./") || text.starts_with("../"));
}

// Where the path or URL ends that begins with this word, or 0 if it begins neither.
std::size_t end_of_path(std::string_view text, std::size_t start, Span word);
// Whether a word without a digit is a value all the same.
bool is_value(std::string_view text, std::size_t start, Span word);
// Whether a word that follows a value belongs to it, as `KB` and `UTC` do.
bool is_unit(std::string_view word);

}  // namespace parasol::masking
