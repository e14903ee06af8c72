// Reads the parts of a time, one directive at a time, and puts them together.
#pragma once

#include <chrono>

#include "parse/time_cursor.hpp"
#include "parse/time_format.hpp"

namespace parasol {

class TimeScanner : public TimeCursor {
public:
    using Dialect = TimeFormat::Dialect;
    // Stands for what lies between a date and its clock.
    static constexpr char gap_directive = '_';

    TimeScanner(std::string_view text, Dialect dialect, bool has_fraction_directive)
        : TimeCursor(text), dialect_(dialect), skips_fraction_(!has_fraction_directive) {}

    Extras extras() const { return extras_; }

    bool literal(char wanted) { return wanted == ' ' ? take_blanks() : take(wanted); }

    // clang-format off
    bool directive(char letter) {
        switch (letter) {
            case 'F': return year() && take('-') && take_number(month_, 1, 2) && take('-') && day();
            case 'Y': return year();
            case 'y': return short_year();
            case 'm': return take_number(month_, 1, 2);
            case 'b': case 'B': return month_name();
            case 'd': case 'e': return day();
            case 'a': case 'A': return weekday();
            case 'T': return hour() && take(':') && sixtieths(minute_) && take(':') && second();
            case 'X': return clock();
            case 'H': case 'I': return hour();
            case 'M': return sixtieths(minute_);
            case 'S': return second();
            case 'f': return take_digits();
            case 'p': return half();
            case 'z': zone(); return true;
            case 'Z': return zone_name();
            case 's': return epoch();
            default: return gap();
        }
    }
    // clang-format on

    void read_extras(Extras allowed) {
        if ((allowed & half_of_day) && !is_afternoon_ && hour_ <= 12 && attempt([&] {
                // Java and JavaScript put a narrow no-break space here.
                take(' ') || take("\u202f") || take("\u00a0");
                return half();
            })) {
            extras_ |= half_of_day;
        }
        if (zone_ != no_zone) return;
        if ((allowed & plain_zone) && zone()) {
            extras_ |= plain_zone;
        } else if ((allowed & named_zone) && take_named_zone(zone_)) {
            extras_ |= named_zone;
        }
    }

    Stamp stamp() const {
        using namespace std::chrono;
        if (epoch_) return make_stamp(*epoch_, StampKind::dated, utc_zone);
        constexpr int leap_year = 2000;
        const bool has_year = year_ >= 0;
        const year_month_day date = std::chrono::year(has_year ? year_ : leap_year) / month_ / day_;
        if (!date.ok() || hour_ > 24 || minute_ > 59 || second_ > 60) return no_stamp;
        // Programs write the year 1, 1970 or 9999 where they have no time.
        if (has_year && (year_ <= 1970 || year_ >= 9999)) return no_stamp;
        const sys_days origin = std::chrono::year(has_year ? 1970 : leap_year) / 1 / 1;
        const int hour = is_afternoon_ ? hour_ % 12 + (*is_afternoon_ ? 12 : 0) : hour_;
        // A leap second belongs to the minute that it ends.
        const seconds time =
            sys_days(date) - origin + seconds(hour * 3600 + minute_ * 60 + std::min(second_, 59));
        return make_stamp(time.count(), has_year ? StampKind::dated : StampKind::yearless, zone_);
    }

private:
    bool year() { return take_number(year_, 4, 4); }
    bool hour() { return take_number(hour_, 1, 2); }
    bool sixtieths(int& value) { return take_number(value, is_released() ? 2 : 1, 2); }
    bool zone() { return take_plain_zone(zone_, is_released() ? 2 : 1); }
    bool is_released() const { return dialect_ == Dialect::released; }

    bool short_year() {
        if (!take_number(year_, 2, 2)) return false;
        year_ += year_ < 69 ? 2000 : 1900;  // as POSIX has it
        return true;
    }

    bool month_name() {
        const std::string_view name = leading_name(rest_);
        month_ = is_released() ? english_month_named(name) : month_named(name);
        advance(name.size());
        if (dialect_ == Dialect::table) take('.');
        return month_ > 0;
    }

    bool day() {
        if (!take_number(day_, 1, 2)) return false;
        if (dialect_ == Dialect::table && !rest_.empty() && rest_[0] >= 'n') {
            take("st") || take("nd") || take("rd") || take("th");
        }
        return true;
    }

    bool weekday() {
        const std::string_view name = leading_name(rest_);
        return is_weekday(name) && advance(name.size());
    }

    bool gap() {
        if (take_before_digit(" Tt_-:,;|/")) return true;
        for (const auto mark : {", ", " - ", " | ", " @ ", " at ", "::", "][", "] [", ": "}) {
            if (take(mark)) return take_blanks() || true;
        }
        return take_blanks();
    }

    // "14:05:07", "14:05" or "14:5:7", but not "3:1".
    bool clock() {
        if (!hour() || !take(':')) return false;
        const bool has_two_digits = leading_digits(rest_.substr(0, 2)) == 2;
        return sixtieths(minute_) && (take_before_digit(":") ? second() : has_two_digits);
    }

    bool second() {
        if (!sixtieths(second_)) return false;
        // Some write "14:05:07:123".
        const bool may_have_colon = dialect_ == Dialect::table;
        if (skips_fraction_ && take_before_digit(may_have_colon ? ".,:" : ".,")) take_digits();
        return true;
    }

    bool half() {
        const bool is_afternoon = take_word("pm") || take_word("p.m.");
        if (is_afternoon || take_word("am") || take_word("a.m.")) is_afternoon_ = is_afternoon;
        return is_afternoon_.has_value();
    }

    // A name that is not known leaves the zone to --timezone.
    bool zone_name() {
        if (!zone() && !take_named_zone(zone_)) advance(leading_name(rest_).size());
        return true;
    }

    // Seconds, or with more digits milliseconds, microseconds or nanoseconds.
    bool epoch() {
        if (!is_released() && attempt([&] { return epoch_with_exponent(); })) return true;
        std::size_t digits = leading_digits(rest_);
        if (digits < 9 || digits > 19) return false;
        // The years 2001 to 2286 have ten digits of seconds. Other lengths are ids.
        if (dialect_ == Dialect::table && (digits % 3 != 1 || rest_[0] == '0')) return false;
        while (digits > 10) digits -= 3;
        take_number(epoch_.emplace(), digits, digits);
        take_digits();
        if (skips_fraction_ && take_before_digit(".,")) take_digits();
        return true;
    }

    // "1.7741019071e+09"
    bool epoch_with_exponent() {
        std::int64_t seconds = 0;
        if (!take_number(seconds, 1, 1) || !seconds || !take('.')) return false;
        for (int place = 0; place < 9; ++place) {
            int digit = 0;
            take_number(digit, 0, 1);
            seconds = seconds * 10 + digit;
        }
        take_digits();
        int exponent = 0;
        if (!take("e+") && !take("E+") && !take('e') && !take('E')) return false;
        if (!take_number(exponent, 1, 3) || exponent < 9 || exponent > 18 || exponent % 3) {
            return false;
        }
        epoch_ = seconds;
        return true;
    }

    const Dialect dialect_;
    const bool skips_fraction_;
    int year_ = -1, month_ = 1, day_ = 1, hour_ = 0, minute_ = 0, second_ = 0, zone_ = no_zone;
    std::optional<bool> is_afternoon_;
    std::optional<std::int64_t> epoch_;
    Extras extras_ = 0;
};

}  // namespace parasol
