// Takes numbers, words and zones off the front of a text.
#pragma once

#include <algorithm>

#include "parse/time_names.hpp"
#include "parse/time_stamp.hpp"

namespace parasol {

inline std::size_t leading_digits(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
}

class TimeCursor {
public:
    explicit TimeCursor(std::string_view text) : rest_(text) {}

    std::string_view rest() const { return rest_; }

protected:
    bool take(char wanted) { return rest_.starts_with(wanted) && advance(1); }
    bool take(std::string_view wanted) {
        return rest_.starts_with(wanted) && advance(wanted.size());
    }
    bool take_blanks() { return advance(std::min(rest_.find_first_not_of(" \t"), rest_.size())); }
    bool take_digits() { return advance(leading_digits(rest_)); }
    bool take_word(std::string_view word) {
        const bool goes_on = rest_.size() > word.size() && is_letter(rest_[word.size()]);
        return !goes_on && equal_in_any_case(rest_.substr(0, word.size()), word) &&
               advance(word.size());
    }
    // One of these marks, if a digit follows it.
    bool take_before_digit(std::string_view marks) {
        return rest_.size() > 1 && is_digit(rest_[1]) &&
               std::ranges::find(marks, rest_[0]) != marks.end() && advance(1);
    }
    bool advance(std::size_t size) {
        rest_.remove_prefix(size);
        return size > 0;
    }

    template <typename Number>
    bool take_number(Number& value, std::size_t fewest, std::size_t most) {
        std::size_t count = 0;
        Number number = 0;
        for (; count < std::min(most, rest_.size()) && is_digit(rest_[count]); ++count) {
            number = number * 10 + (rest_[count] - '0');
        }
        value = number;
        advance(count);
        return count >= fewest;
    }

    // Undoes a step that fails.
    template <typename Step>
    bool attempt(Step step) {
        const std::string_view before = rest_;
        if (step()) return true;
        rest_ = before;
        return false;
    }

    // "+01:00" or "+0100", or with `hour_digits` of 1 or 2 also "+1" or "+01".
    bool take_offset(int& zone, std::size_t hour_digits = 2, bool needs_minutes = false) {
        return attempt([&] {
            const int sign = take('+') ? 1 : take('-') ? -1 : 0;
            int hours = 0;
            int minutes = 0;
            if (!sign || !take_number(hours, hour_digits, 2)) return false;
            const bool has_minutes = take_before_digit(":") || leading_digits(rest_) > 0;
            if (has_minutes ? !take_number(minutes, 2, 2) : needs_minutes) return false;
            if (hours > 14 || minutes > 45 || minutes % 15 || leading_digits(rest_)) return false;
            zone = utc_zone + sign * (hours * 4 + minutes / 15);
            return true;
        });
    }

    // "Z", "+01", " +0100", " UTC" or " GMT+01:00".
    bool take_plain_zone(int& zone, std::size_t hour_digits) {
        return attempt([&] {
            const bool stands_apart = take(' ');
            // After a space, "-07" may as well be a number.
            if (take_offset(zone, 2, stands_apart)) {
                take(" UTC");  // Go writes both, as in "+0000 UTC".
                return true;
            }
            if (!take_word("utc") && !take_word("gmt") && (stands_apart || !take_word("z"))) {
                return false;
            }
            zone = utc_zone;
            const bool is_lenient = hour_digits == 1;
            if (!take_offset(zone, hour_digits) && is_lenient) {
                attempt([&] { return take(' ') && take_offset(zone, 2, true); });
            }
            return true;
        });
    }

    // " CET", " (UTC+1)", or " -03" as Postgres writes the zones that have no abbreviation.
    bool take_named_zone(int& zone) {
        int named = utc_zone;
        const bool is_read = attempt([&] {
            take_blanks();
            if (take_offset(named) || take_offset(named, 1, true) || take_word("z"))
                return !take_before_digit(".,");
            const bool is_bracketed = take('(');
            const std::string_view name = leading_name(rest_);
            named = zone_named(name);
            if (named == no_zone) return false;
            advance(name.size());
            if (named == utc_zone) take_offset(named, 1);
            return !leading_digits(rest_) && (!is_bracketed || take(')'));
        });
        if (is_read) zone = named;
        return is_read;
    }

    std::string_view rest_;
};

}  // namespace parasol
