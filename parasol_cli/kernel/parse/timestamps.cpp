#include "parse/timestamps.hpp"

namespace parasol {
namespace {

// A form comes before any other that is its beginning.
constexpr std::string_view usual_forms[] = {
    "%FT%T%z",          // ISO 8601 and RFC 3339
    "%F %T%z",          // the same with a space
    "%d/%b/%Y:%T%z",    // access logs
    "%b %d %T",         // syslog
    "%a %b %d %T %Y",   // ctime, as in Apache's error log
    "%b %d %Y %T",      // syslog with a year
    "%Y/%m/%d %T%z",    // Go and nginx
    "%Y%m%dT%H%M%S%z",  // ISO 8601's basic form
    "%Ft%T%z",          // RFC 3339 allows lower case
    "%FT%H:%M%z",       // without seconds
    "%F %H:%M%z",
};

// The likeliest first.
constexpr std::string_view usual_fields[] = {
    "@timestamp", "timestamp",  "time",         "ts",
    "datetime",   "date",       "@t",           "_time",
    "t",          "time_local", "time_iso8601", "asctime",
    "eventtime",  "event_time", "created_at",   "__realtime_timestamp",
};
constexpr std::string_view date_and_time[] = {"date", "time"};

const TimeFormat date_alone("%F");
const TimeFormat epoch("%s");

bool starts_word(std::string_view line, std::size_t at) {
    const auto is_inside = [](char byte) { return is_digit(byte) || is_letter(byte); };
    if (at == 0 || !is_inside(line[at - 1])) return true;
    // A colour code, such as ESC[32m, ends in a letter.
    const std::size_t code =
        at > 1 && line[at - 1] == 'm' ? line.find_last_not_of("0123456789;", at - 2) : line.npos;
    return code != line.npos && code > 0 && line.substr(code - 1, 2) == "\x1b[";
}

// Rules most places out far more quickly than trying each form would.
bool may_start_usual_form(std::string_view text) {
    constexpr std::size_t shortest = std::string_view("Mar 1 9:05:07").size();
    if (text.size() < shortest) return false;
    if (is_digit(text[0])) {
        return text[4] == '-' || text[4] == '/' || text[2] == '/' || text[8] == 'T';
    }
    return text[3] == ' ' && text[0] >= 'A' && text[0] <= 'Z';
}

bool is_usual_field(std::string_view name) {
    return std::ranges::any_of(usual_fields,
                               [&](auto one) { return equal_in_any_case(one, name); });
}

// Where the "key=" that ends at `at` starts, or `at` if there is none.
std::size_t start_of_key(std::string_view line, std::size_t at) {
    if (at == 0 || line[at - 1] != '=') return at;
    const std::size_t blank = line.find_last_of(" \t", at - 1);
    return blank == line.npos ? 0 : blank + 1;
}

StampInLine with_surroundings(std::string_view line, StampInLine found) {
    auto& [stamp, start, end] = found;
    if (start > 0 && end < line.size()) {
        const std::array around{line[start - 1], line[end]};
        for (const std::string_view pair : {"[]", "\"\"", "()"}) {
            if (std::ranges::equal(around, pair)) --start, ++end;
        }
    }
    start = start_of_key(line, start);
    return found;
}

// The years 2001 to 2286 have ten digits of seconds; up to three groups of three may follow.
std::optional<TimeFormat::Match> plausible_epoch(std::string_view text) {
    const auto digits = std::ranges::find_if_not(text, is_digit) - text.begin();
    if (digits < 10 || digits % 3 != 1 || text[0] == '0') return std::nullopt;
    const auto match = epoch.match(text);
    const bool is_word = match && (match->size == text.size() || !is_letter(text[match->size]));
    return is_word ? match : std::nullopt;
}

// A number is surely a time only at the start of the line, or under a usual field's name.
StampInLine first_epoch(std::string_view line) {
    StampInLine doubtful;
    for (std::size_t at = 0; at < line.size(); ++at) {
        constexpr std::string_view openers = " \t[(=\":,|";
        if (!is_digit(line[at]) || (at > 0 && openers.find(line[at - 1]) == openers.npos)) continue;
        const auto match = plausible_epoch(line.substr(at));
        if (!match) continue;
        const std::size_t key = start_of_key(line, at);
        const bool is_first = at == 0 || (at == 1 && line[0] == '[');
        if (is_first || (key < at && is_usual_field(line.substr(key, at - key - 1)))) {
            return {match->stamp, at, at + match->size};
        }
        if (doubtful.stamp == no_stamp) {
            doubtful = {with_fit(match->stamp, Fit::elsewhere), at, at + match->size};
        }
    }
    return doubtful;
}

struct Field {
    std::size_t place;
    std::string_view value;
};

std::optional<Field> find_field(const Record& record, std::string_view name) {
    for (std::size_t place = 0; place < record.size(); ++place) {
        const std::string_view item = record[place];
        if (item.size() > name.size() && item[name.size()] == '=' &&
            equal_in_any_case(item.substr(0, name.size()), name)) {
            return Field{place, item.substr(name.size() + 1)};
        }
    }
    return std::nullopt;
}

}  // namespace

StampFinder::StampFinder(std::string_view fields, std::string_view format)
    : is_format_given_(!format.empty()) {
    while (!fields.empty()) {
        const std::size_t comma = std::min(fields.find(','), fields.size());
        fields_.emplace_back(fields.substr(0, comma));
        fields.remove_prefix(std::min(comma + 1, fields.size()));
    }
    if (is_format_given_) {
        formats_.emplace_back(format);
    } else {
        for (const std::string_view form : usual_forms)
            formats_.emplace_back(form, TimeFormat::Dialect::released);
    }
}

StampInLine StampFinder::first_written(std::string_view line) const {
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (!is_format_given_ && !may_start_usual_form(line.substr(at))) continue;
        if (!starts_word(line, at)) continue;
        for (const TimeFormat& format : formats_) {
            if (const auto match = format.match(line.substr(at))) {
                return {match->stamp, at, at + match->size};
            }
        }
    }
    return {};
}

StampInLine StampFinder::in_line(std::string_view line) const {
    // A line that starts with an epoch may well mention a date further on.
    const auto leading = is_format_given_ ? std::nullopt : plausible_epoch(line);
    StampInLine found =
        leading ? StampInLine{leading->stamp, 0, leading->size} : first_written(line);
    if (found.stamp == no_stamp && !is_format_given_) found = first_epoch(line);
    return found.stamp == no_stamp ? found : with_surroundings(line, found);
}

Stamp StampFinder::of_value(std::string_view value) const {
    if (is_format_given_) return first_written(value).stamp;
    if (const auto match = plausible_epoch(value)) return match->stamp;
    if (const Stamp stamp = first_written(value).stamp) return stamp;
    const auto date = date_alone.match(value);
    return date && date->size == value.size() ? date->stamp : no_stamp;
}

StampInRecord StampFinder::in_record(const Record& record) const {
    const auto in_one = [&](std::string_view name) -> StampInRecord {
        const auto field = find_field(record, name);
        const Stamp stamp = field ? of_value(field->value) : no_stamp;
        return stamp ? StampInRecord{stamp, {field->place, field->place}} : StampInRecord{};
    };
    const auto in_two = [&](std::string_view date_name,
                            std::string_view time_name) -> StampInRecord {
        const auto date = find_field(record, date_name);
        const auto time = date ? find_field(record, time_name) : std::nullopt;
        if (!time) return {};
        const Stamp stamp = of_value(std::string(date->value).append(" ").append(time->value));
        return stamp ? StampInRecord{stamp, {date->place, time->place}} : StampInRecord{};
    };
    if (fields_.size() == 1) return in_one(fields_[0]);
    if (!fields_.empty()) return in_two(fields_[0], fields_[1]);
    if (const auto found = in_two(date_and_time[0], date_and_time[1]); found.stamp) return found;
    for (const std::string_view name : usual_fields) {
        if (const auto found = in_one(name); found.stamp) return found;
    }
    return {};
}

}  // namespace parasol
