#include "templates/masking.hpp"

#include <algorithm>

namespace parasol::masking {
namespace {

constexpr std::size_t shortest_hex_number = 6;
constexpr std::size_t longest_word = 100;

// A word of up to eight bytes as a number, so that a list of them is quick to search.
constexpr std::uint64_t packed(std::string_view word) {
    std::uint64_t number = 0;
    for (const unsigned char byte : word) number = number << 8 | byte;
    return number;
}

template <typename... Words>
constexpr auto word_list(Words... words) {
    return std::array{packed(words)...};
}

bool is_in(const auto& list, std::string_view word) {
    return word.size() <= sizeof(std::uint64_t) &&
           std::ranges::find(list, packed(word)) != list.end();
}

constexpr auto months_and_days =
    word_list("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
              "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");
constexpr auto domains = word_list("com", "org", "net", "edu", "gov", "local", "internal");
constexpr auto sizes =
    word_list("B", "kB", "KB", "MB", "GB", "TB", "KiB", "MiB", "GiB", "TiB", "kb", "mb", "gb");
constexpr auto durations = word_list("ns", "us", "\xc2\xb5s", "ms", "s", "sec", "secs", "min");
constexpr auto clocks = word_list("AM", "PM", "UTC", "GMT", "CET", "CEST", "EET", "EEST");

bool is_lower_case(char byte) { return 'a' <= byte && byte <= 'z'; }
bool is_slash(char byte) { return kind_of(byte) & slash; }

bool is_host(std::string_view word) {
    const std::size_t last_dot = word.rfind('.');
    const std::string_view ending = word.substr(last_dot + 1);
    const bool is_country = ending.size() == 2 && std::ranges::all_of(ending, is_lower_case);
    return is_in(domains, ending) || (is_country && word.find('.') != last_dot);
}

// Whether a few hex letters are one group of a MAC or IPv6 address.
bool is_in_address(std::string_view text, std::size_t start, std::size_t end) {
    constexpr std::size_t longest_address = 39;
    const auto fits = [](char byte) { return byte == ':' || kind_of(byte) & (digit | hex_letter); };
    while (start > 0 && end - start < longest_address && fits(text[start - 1])) --start;
    while (end < text.size() && end - start < longest_address && fits(text[end])) ++end;
    const std::string_view run = text.substr(start, end - start);
    const bool has_digit = std::ranges::any_of(run, [](char c) { return kind_of(c) == digit; });
    return std::ranges::count(run, ':') >= 5 || (has_digit && run.find("::") != run.npos);
}

}  // namespace

std::size_t end_of_path(std::string_view text, std::size_t start, Span word) {
    const std::string_view after = text.substr(word.end);
    const bool is_drive = word.end - start == 1 && after.starts_with(":\\");
    if (text[start] != '/' && !after.starts_with("://") && !is_drive) return 0;
    std::size_t end = word.end;
    for (bool in_query = false; end < text.size(); ++end) {
        const char byte = text[end];
        if (kind_of(byte) == space || byte == '"' || byte == '|') break;
        if (byte == ',' && !in_query) break;
        in_query |= byte == '?';
    }
    // The punctuation that ends it belongs to the sentence, but not a bracket that it opened.
    const std::string_view path = text.substr(start, end - start);
    const std::size_t kept = path.find_last_not_of(".,:;')]}>") + 1;
    const bool closes_its_own = path.substr(kept).starts_with(')') && path.find('(') < kept;
    return start + kept + closes_its_own;
}

bool is_value(std::string_view text, std::size_t start, Span span) {
    const std::string_view word = text.substr(start, span.end - start);
    if (word.size() == 3 && !is_lower_case(word[0]) && is_in(months_and_days, word)) return true;
    if (span.kinds == hex_letter) {
        return word.size() >= shortest_hex_number || is_in_address(text, start, span.end);
    }
    if (word.size() > longest_word) return true;
    if (!(span.kinds & (slash | at_sign | dot)) || !(span.kinds & letter)) return false;
    return std::ranges::count_if(word, is_slash) >= 2 || word.find('@', 1) != word.npos ||
           ((span.kinds & dot) && is_host(word));
}

bool is_unit(std::string_view word) {
    if (word.ends_with("/s")) word.remove_suffix(2);
    if (word.size() > 4) return false;
    const bool is_time_zone = word.size() == 3 && (word.ends_with("ST") || word.ends_with("DT"));
    return is_time_zone || is_in(sizes, word) || is_in(durations, word) || is_in(clocks, word);
}

}  // namespace parasol::masking
