// Takes the parts of a time off the front of a text, and puts them together.
#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <span>

#include "parse/time_format.hpp"

namespace parasol {

inline constexpr std::array<std::string_view, 12> months{
    "january", "february", "march",     "april",   "may",      "june",
    "july",    "august",   "september", "october", "november", "december"};
inline constexpr std::array<std::string_view, 7> weekdays{
    "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};
inline constexpr int leap_year = 2000;
inline constexpr std::int64_t seconds_per_day = 86'400;

inline std::int64_t days_since_1970(std::chrono::year_month_day date) {
    return std::chrono::sys_days(date).time_since_epoch().count();
}

class TimeScanner {
public:
    explicit TimeScanner(std::string_view text) : rest_(text) {}

    std::string_view rest() const { return rest_; }

    bool literal(char wanted) {
        if (wanted != ' ') return take(wanted);
        const std::size_t blanks = std::min(rest_.find_first_not_of(" \t"), rest_.size());
        rest_.remove_prefix(blanks);
        return blanks > 0;
    }

    bool directive(char letter, bool has_fraction) {
        switch (letter) {
            case 'Y':
                return number(year_, 4, 4);
            case 'y':
                return short_year();
            case 'm':
                return number(month_, 1, 2);
            case 'b':
            case 'B':
                return name(months, month_);
            case 'd':
            case 'e':
                return number(day_, 1, 2);
            case 'a':
            case 'A':
                return name(weekdays, weekday_);
            case 'H':
            case 'I':
                return number(hour_, 1, 2);
            case 'p':
                return half_of_day();
            case 'M':
                return number(minute_, 2, 2);
            case 'S':
                return number(second_, 2, 2) && (has_fraction || skip_fraction());
            case 'f':
                return skip_digits() > 0;
            case 'z':
                return zone();
            case 'Z':
                return zone_name();
            case 's':
                return epoch() && (has_fraction || skip_fraction());
            default:
                return take(letter);
        }
    }

    std::optional<Stamp> stamp() const {
        using namespace std::chrono;
        if (epoch_) return make_stamp(*epoch_, StampKind::utc);
        const bool has_year = year_ >= 0;
        const year_month_day date = year(has_year ? year_ : leap_year) / month_ / day_;
        if (!date.ok() || hour_ > 24 || minute_ > 59 || second_ > 60) return std::nullopt;
        const int hour = is_afternoon_ ? hour_ % 12 + (*is_afternoon_ ? 12 : 0) : hour_;
        // A leap second belongs to the minute that it ends.
        const std::int64_t seconds = days_since_1970(date) * seconds_per_day + hour * 3600 +
                                     minute_ * 60 + std::min(second_, 59);
        if (!has_year) {
            const std::int64_t new_year = days_since_1970(year(leap_year) / 1 / 1);
            return make_stamp(seconds - new_year * seconds_per_day, StampKind::yearless);
        }
        // Programs write the year 1, 1970 or 9999 where they have no time.
        if (year_ <= 1970 || year_ >= 9999) return std::nullopt;
        return offset_ ? make_stamp(seconds - *offset_, StampKind::utc)
                       : make_stamp(seconds, StampKind::local);
    }

private:
    bool take(char wanted) {
        if (!rest_.starts_with(wanted)) return false;
        rest_.remove_prefix(1);
        return true;
    }

    bool take_word(std::string_view word) {
        if (!equal_in_any_case(rest_.substr(0, word.size()), word)) return false;
        if (rest_.size() > word.size() && is_letter(rest_[word.size()])) return false;
        rest_.remove_prefix(word.size());
        return true;
    }

    std::size_t count_digits() const {
        return static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_digit) - rest_.begin());
    }

    std::size_t skip_digits() {
        const std::size_t count = count_digits();
        rest_.remove_prefix(count);
        return count;
    }

    template <typename Number>
    bool number(Number& value, std::size_t fewest, std::size_t most) {
        std::size_t count = 0;
        value = 0;
        for (; count < std::min(most, rest_.size()) && is_digit(rest_[count]); ++count) {
            value = value * 10 + (rest_[count] - '0');
        }
        rest_.remove_prefix(count);
        return count >= fewest;
    }

    bool short_year() {
        if (!number(year_, 2, 2)) return false;
        year_ += year_ < 69 ? 2000 : 1900;  // as POSIX has it
        return true;
    }

    bool name(std::span<const std::string_view> names, int& value) {
        if (rest_.size() < 3 || !is_letter(rest_[0])) return false;
        for (std::size_t place = 0; place < names.size(); ++place) {
            if ((rest_[0] | 0x20) != names[place][0]) continue;
            if (take_word(names[place].substr(0, 3)) || take_word(names[place])) {
                value = static_cast<int>(place) + 1;
                return true;
            }
        }
        return false;
    }

    bool half_of_day() {
        is_afternoon_ = take_word("pm");
        return *is_afternoon_ || take_word("am");
    }

    bool skip_fraction() {
        if (rest_.size() > 1 && (rest_[0] == '.' || rest_[0] == ',') && is_digit(rest_[1])) {
            rest_.remove_prefix(1);
            skip_digits();
        }
        return true;
    }

    // Seconds, or with more digits milliseconds, microseconds or nanoseconds.
    bool epoch() {
        std::size_t digits = count_digits();
        if (digits < 9 || digits > 19) return false;
        while (digits > 10) digits -= 3;
        number(epoch_.emplace(), digits, digits);
        skip_digits();
        return true;
    }

    bool zone() {
        const std::string_view before = rest_;
        const bool stands_apart = take(' ');
        if (offset(stands_apart)) {
            // Go writes both, as in "+0000 UTC".
            if (rest_.starts_with(" UTC")) rest_.remove_prefix(4);
        } else if (take_word("utc") || take_word("gmt") || (!stands_apart && take_word("z"))) {
            offset_ = 0;
            offset(false);
        } else {
            rest_ = before;
        }
        return true;
    }

    // After a space, "-07" is more likely a number than a zone, so the minutes must be there.
    bool offset(bool needs_minutes) {
        const std::string_view before = rest_;
        const int sign = take('+') ? 1 : take('-') ? -1 : 0;
        int hours = 0;
        int minutes = 0;
        if (sign && number(hours, 2, 2)) {
            const bool has_minutes = take(':') || count_digits() > 0;
            const bool is_whole = has_minutes ? number(minutes, 2, 2) : !needs_minutes;
            if (is_whole && hours <= 14 && minutes % 15 == 0 && minutes < 60 && !count_digits()) {
                offset_ = sign * (hours * 3600 + minutes * 60);
                return true;
            }
        }
        rest_ = before;
        return false;
    }

    // Names such as CST mean different things in different places, so --timezone decides.
    bool zone_name() {
        zone();
        while (!rest_.empty() && is_letter(rest_[0])) rest_.remove_prefix(1);
        return true;
    }

    std::string_view rest_;
    int year_ = -1, month_ = 1, day_ = 1, weekday_ = 0, hour_ = 0, minute_ = 0, second_ = 0;
    std::optional<bool> is_afternoon_;
    std::optional<int> offset_;
    std::optional<std::int64_t> epoch_;
};

}  // namespace parasol
