// The places in a line at which a stamp can start, and the fields in which one usually stands.
#pragma once

#include <span>

#include "parse/time_names.hpp"
#include "recipe/colour_codes.hpp"

namespace parasol {

// In `a - [21/Mar/2026`, the 2 is at 5, has two words before its own, and has the opener `[`.
struct Place {
    std::size_t at;
    std::size_t words;
    // The byte before it. A space stands for the start of a word, and "I" for klog's level letter.
    char opener;
};

// Calls `visit` with each place from left to right, until it returns true.
template <typename Visit>
void for_each_place(std::string_view text, Visit visit) {
    const auto is_inside = [](char byte) { return is_digit(byte) || is_letter(byte); };
    char before = ' ', two_before = ' ';
    for (std::size_t at = 0, words = 0; at < text.size(); ++at) {
        const char byte = text[at] == '\t' ? ' ' : text[at];
        if (const std::size_t size = byte == '\x1b' ? escape_sequence_size(text.substr(at)) : 0) {
            at += size - 1;
            continue;
        }
        if (byte == ' ') {
            words += before != ' ';
        } else if (!is_inside(before)) {
            // The "03-21 14:05:07" of "1970-03-21 14:05:07" is no stamp of its own.
            const bool is_in_date = is_digit(two_before) && before >= '-' && before <= '/';
            if (!is_in_date && visit(Place{at, words, before})) return;
        } else if (!is_inside(two_before) && is_digit(byte)) {
            const bool is_level = before == 'I' || before == 'W' || before == 'E' || before == 'F';
            if (is_level && visit(Place{at, words, 'I'})) return;
        }
        two_before = before;
        before = byte;
    }
}

// The name that a value starting at `at` stands under, as in `ts=`, `"ts": "` or `Time: `, if any.
std::string_view key_before(std::string_view text, std::size_t at);

// The likeliest first. Such a field gives no items when it is a record's time.
std::span<const std::string_view> usual_time_fields();
bool is_usual_time_field(std::string_view name);

}  // namespace parasol
