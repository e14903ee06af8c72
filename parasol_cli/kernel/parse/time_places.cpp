#include "parse/time_places.hpp"

#include <algorithm>

namespace parasol {
namespace {

// Released checkpoints lack these fields' items and have all others, so no name may be added.
// readers/times/learning.py finds the times in fields of other names.
constexpr std::string_view usual_fields[] = {
    "@timestamp", "timestamp",  "time",         "ts",
    "datetime",   "date",       "@t",           "_time",
    "t",          "time_local", "time_iso8601", "asctime",
    "eventtime",  "event_time", "created_at",   "__realtime_timestamp",
};

}  // namespace

std::string_view key_before(std::string_view text, std::size_t at) {
    text = text.substr(0, at);
    const auto drop = [&](std::string_view bytes) {
        const bool is_there = !text.empty() && bytes.find(text.back()) != bytes.npos;
        text.remove_suffix(is_there);
        return is_there;
    };
    drop("\"'");
    const bool is_spaced = drop(" ");
    const bool has_colon = drop(":");
    if (!has_colon && (is_spaced || !drop("="))) return {};
    const bool is_quoted = drop("\"'");
    std::size_t start = text.size();
    const auto belongs = [](char byte) {
        return is_letter(byte) || is_digit(byte) || std::string_view("_@$.-").find(byte) + 1;
    };
    while (start > 0 && belongs(text[start - 1])) --start;
    // "INFO: " and "web-1:" are parts of a header, and name nothing.
    const std::string_view key = text.substr(start);
    return has_colon && !is_quoted && !is_usual_time_field(key) ? std::string_view() : key;
}

std::span<const std::string_view> usual_time_fields() { return usual_fields; }

bool is_usual_time_field(std::string_view name) {
    return std::ranges::any_of(usual_fields,
                               [&](auto one) { return equal_in_any_case(one, name); });
}

}  // namespace parasol
