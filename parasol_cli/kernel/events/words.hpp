// Small tests of words, and the words that loggers have for levels.
#pragma once

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "events/log_line.hpp"

namespace parasol::events {

using Text = std::string_view;

inline bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
inline bool is_numeral(char byte) { return byte >= '0' && byte <= '9'; }
inline bool is_upper(char byte) { return byte >= 'A' && byte <= 'Z'; }
inline bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
inline bool is_alpha(char byte) { return is_upper(byte) || is_lower(byte); }
inline bool is_in_name(char byte) {
    return is_alpha(byte) || is_numeral(byte) || byte == '_' || byte == '$' || byte == '.';
}

inline bool has(Text text, char byte) { return text.find(byte) != text.npos; }
inline bool has(Text text, Text part) { return text.find(part) != text.npos; }
inline bool is_number(Text word) { return !word.empty() && std::ranges::all_of(word, is_numeral); }

// The start of the text, as far as its bytes belong.
template <typename Belongs>
Text leading(Text text, Belongs belongs) {
    std::size_t size = 0;
    while (size < text.size() && belongs(text[size])) ++size;
    return {text.data(), size};
}
inline Text first_word(Text text) {
    return leading(text, [](char byte) { return !is_blank(byte); });
}
inline Text after_blanks(Text text) { return text.substr(leading(text, is_blank).size()); }
inline std::size_t indent_of(Text text) {
    const Text blanks = leading(text, is_blank);
    return blanks.size() + 3 * static_cast<std::size_t>(std::ranges::count(blanks, '\t'));
}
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

inline std::size_t folded(char byte) { return is_upper(byte) ? byte | 0x20 : byte; }
inline bool is_same_word(Text a, Text b) { return std::ranges::equal(a, b, {}, folded, folded); }

// Finds words in upper or lower case. Each row gives its meaning to words with spaces between them.
template <typename Meaning>
class WordTable {
public:
    struct Entry {
        Meaning meaning;
        // The word's place in the table.
        std::size_t rank;
    };

    WordTable(std::initializer_list<std::pair<Meaning, Text>> rows) {
        for (auto [meaning, words] : rows) {
            while (!words.empty()) {
                const Text word = take_word(words);
                longest_ = std::max(longest_, word.size());
                entries_.emplace(word, Entry{meaning, entries_.size()});
            }
        }
    }

    const Entry* find(Text word) const {
        if (word.empty() || word.size() > longest_) return nullptr;
        const auto found = entries_.find(word);
        return found == entries_.end() ? nullptr : &found->second;
    }

private:
    struct InAnyCase {
        std::size_t operator()(Text word) const {
            return word.size() << 24 ^ folded(word.front()) << 16 ^
                   folded(word[word.size() / 2]) << 8 ^ folded(word.back());
        }
        bool operator()(Text a, Text b) const { return is_same_word(a, b); }
    };

    std::unordered_map<Text, Entry, InAnyCase, InAnyCase> entries_;
    std::size_t longest_ = 0;
};

// The size of the time stamp that the text starts with, or 0.
std::size_t stamp_size(Text text);
// Whether the text has a time of day, such as 09:00:00.
bool has_clock(Text text);

Text name_of(Level level);
// Level::none stands for a word such as DETAIL or note, which marks more about the line before.
std::optional<Level> level_of_word(Text word);
// Whether it is a level in some logs and an ordinary word in more, as "system" is.
bool is_everyday_word(Text word);
// The I of klog's "I0302", and Redis's signs.
Level level_of_letter(char letter);
// Syslog's priority, with or without its facility.
Level level_of_priority(Text number);
// Whether the name is that of a program's source file, such as "sync.go".
bool is_code_file(Text name);

}  // namespace parasol::events
