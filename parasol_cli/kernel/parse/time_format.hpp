// Reads a time that is written in a given way.
#pragma once

#include <optional>
#include <vector>

#include "parse/time_names.hpp"
#include "parse/time_stamp.hpp"

namespace parasol {

// What may follow a clock though its format does not say so, as bits. A message can start with
// "PM" or "WEST" too, so the caller says which of them to read.
using Extras = unsigned;
inline constexpr Extras half_of_day = 1;  // " PM"
inline constexpr Extras named_zone = 2;   // " CET", and " -03" without its minutes
inline constexpr Extras plain_zone = 4;   // "Z", " UTC" and "+01:00"
inline constexpr Extras all_extras = 7;

// strftime's directives. The system's strptime lacks %f, and differs between systems in the rest.
// A space stands for any run of blanks, seconds may have a fraction, and %z may be absent.
// %X is a clock with or without seconds.
class TimeFormat {
public:
    enum class Dialect {
        given,     // --time-format
        table,     // time_forms.cpp, where " %X" and " %T" allow any usual gap before the clock
        released,  // time_cuts.cpp: minutes and seconds have two digits, and months are English
    };

    struct Match {
        Stamp stamp;
        std::size_t size;
        Extras extras;
    };

    // Throws std::invalid_argument, with a sentence for the user, for a format that gives no day.
    explicit TimeFormat(std::string_view format, Dialect dialect = Dialect::given);

    // The time that the text starts with.
    std::optional<Match> match(std::string_view text, Extras allowed = 0) const;

    bool is_given() const { return dialect_ == Dialect::given; }
    bool is_number() const { return steps_.front() == Step{'s', false}; }

private:
    // A directive's letter or, with `is_literal`, a byte that stands for itself.
    struct Step {
        char letter;
        bool is_literal;
        bool operator==(const Step&) const = default;
    };

    std::vector<Step> steps_;
    Dialect dialect_;
    bool has_fraction_ = false;
    // How many steps there are up to the end of the clock, or 0 without one.
    std::size_t clock_end_ = 0;
};

}  // namespace parasol
