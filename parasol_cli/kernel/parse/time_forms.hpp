// The ways in which programs write a time. Whatever recognises a stamp goes by this table.
#pragma once

#include "parse/time_format.hpp"

namespace parasol {

// What it takes to believe that a text in some form is a line's time.
enum class Trust {
    sure,      // nothing else looks like it
    rival,     // another form reads the same text with day and month swapped
    likelier,  // the same, but this reading is far more common
    number,    // it may be an id, so the file has to bear it out
    fallback,  // it counts only in a file that has no other stamps
    day,       // it has no clock, so it counts only as the whole value of a field
};

struct TimeForm {
    std::string_view format;
    std::string_view example;
    Trust trust = Trust::sure;
};

struct FormMatch : TimeFormat::Match {
    // A place in `time_forms`.
    std::size_t form;
};

std::span<const TimeForm> time_forms();

// Like `format.match`, but a form of the table may have a weekday before it.
std::optional<TimeFormat::Match> match_stamp(const TimeFormat& format, std::string_view text,
                                             Extras allowed);

// The longest stamp that the text starts with, in a sure form or as a time since 1970.
std::optional<TimeFormat::Match> sure_match(std::string_view text);

// Appends the matches of all the forms, with all extras.
void match_forms(std::string_view text, std::vector<FormMatch>& matches);

// The size of the longest stamp that starts at `place`, or 0. It has a date and a clock, so a
// number of seconds is none. What stands before `place` plays no part: the stamp of
// "I0321 14:05:07.123" is at 1.
std::size_t stamp_length_at(std::string_view text, std::size_t place);

}  // namespace parasol
