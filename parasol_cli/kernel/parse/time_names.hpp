// The words in a time stamp: months, weekdays and zones.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace parasol {

inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
inline bool is_letter(char byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }
bool equal_in_any_case(std::string_view a, std::string_view b);

// The letters that the text starts with. Bytes beyond ASCII count as letters, for "déc".
std::string_view leading_name(std::string_view text);

// From 1 to 12, or 0 if the word is no month.
int month_named(std::string_view word);
int english_month_named(std::string_view word);
bool is_weekday(std::string_view word);

// A Stamp's zone for an abbreviation such as CET, or `no_zone`.
int zone_named(std::string_view word);
// The abbreviations that mean different zones in different places.
std::span<const std::string_view> ambiguous_zone_names();

}  // namespace parasol
