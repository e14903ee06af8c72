#include "parse/time_cuts.hpp"

#include <array>

#include "parse/time_cursor.hpp"
#include "parse/time_places.hpp"

namespace parasol {
namespace {

TimeFormat released(std::string_view format) {
    return TimeFormat(format, TimeFormat::Dialect::released);
}

// Each list is for the texts that start in one way. A form comes before any that is its beginning.
const TimeFormat after_year[] = {released("%FT%T%z"),       released("%F %T%z"),
                                 released("%Y/%m/%d %T%z"), released("%Ft%T%z"),
                                 released("%FT%H:%M%z"),    released("%F %H:%M%z")};
const TimeFormat after_name[] = {released("%b %d %T"), released("%a %b %d %T %Y"),
                                 released("%b %d %Y %T")};
const TimeFormat after_day[] = {released("%d/%b/%Y:%T%z")};
const TimeFormat compact[] = {released("%Y%m%dT%H%M%S%z")};
const TimeFormat epoch = released("%s");

std::span<const TimeFormat> formats_for(std::string_view text) {
    if (text.size() < std::string_view("Mar 1 9:05:07").size()) return {};
    if (text[3] == ' ' && text[0] >= 'A' && text[0] <= 'Z') return after_name;
    if (!is_digit(text[0])) return {};
    if (text[2] == '/') return after_day;
    if (text[4] == '-' || text[4] == '/') return after_year;
    return text[8] == 'T' ? compact : std::span<const TimeFormat>();
}

bool starts_word(std::string_view line, std::size_t at) {
    if (at == 0 || !(is_digit(line[at - 1]) || is_letter(line[at - 1]))) return true;
    // A colour code, such as ESC[32m, ends in a letter.
    const std::size_t code =
        at > 1 && line[at - 1] == 'm' ? line.find_last_not_of("0123456789;", at - 2) : line.npos;
    return code != line.npos && code > 0 && line.substr(code - 1, 2) == "\x1b[";
}

// The first stamp that starts within `range`.
Cut first_written(std::string_view line, Cut range, const std::optional<TimeFormat>& given) {
    for (std::size_t at = range.start; at < range.end; ++at) {
        const auto formats = given ? std::span(&*given, 1) : formats_for(line.substr(at));
        if (formats.empty() || !starts_word(line, at)) continue;
        for (const TimeFormat& format : formats) {
            if (const auto match = format.match(line.substr(at))) return {at, at + match->size};
        }
    }
    return {};
}

Cut epoch_at(std::string_view line, std::size_t at) {
    const std::size_t digits = leading_digits(line.substr(at));
    if (digits < 10 || digits % 3 != 1 || line[at] == '0') return {};
    const auto match = epoch.match(line.substr(at));
    const std::size_t end = match ? at + match->size : 0;
    return match && (end == line.size() || !is_letter(line[end])) ? Cut{at, end} : Cut{};
}

// Where the "key=" that ends at `at` starts, or `at` if there is none.
std::size_t start_of_key(std::string_view line, std::size_t at) {
    if (at == 0 || line[at - 1] != '=') return at;
    const std::size_t blank = line.find_last_of(" \t", at - 1);
    return blank == line.npos ? 0 : blank + 1;
}

// One under the name of a usual field goes before any other.
Cut first_epoch(std::string_view line) {
    Cut first;
    for (std::size_t at = 0; at < line.size(); ++at) {
        constexpr std::string_view openers = " \t[(=\":,|";
        if (!is_digit(line[at]) || (at > 0 && openers.find(line[at - 1]) == openers.npos)) continue;
        const Cut cut = epoch_at(line, at);
        if (!cut.end) continue;
        const std::size_t key = start_of_key(line, at);
        if (at == 1 && line[0] == '[') return cut;
        if (key < at && is_usual_time_field(line.substr(key, at - key - 1))) return cut;
        if (!first.end) first = cut;
    }
    return first;
}

Cut with_surroundings(std::string_view line, Cut cut) {
    if (cut.start > 0 && cut.end < line.size()) {
        const std::array around{line[cut.start - 1], line[cut.end]};
        for (const std::string_view pair : {"[]", "\"\"", "()"}) {
            if (std::ranges::equal(around, pair)) --cut.start, ++cut.end;
        }
    }
    return {start_of_key(line, cut.start), cut.end};
}

}  // namespace

Cut cut_around(std::string_view line, Cut stamp, const std::optional<TimeFormat>& given) {
    const Cut inside = first_written(line, stamp, given);
    return with_surroundings(line, inside.end ? inside : stamp);
}

Cut first_cut(std::string_view line, const std::optional<TimeFormat>& given) {
    Cut cut = given ? Cut{} : epoch_at(line, 0);
    if (!cut.end) cut = first_written(line, {0, line.size()}, given);
    if (!cut.end && !given) cut = first_epoch(line);
    return with_surroundings(line, cut);
}

}  // namespace parasol
