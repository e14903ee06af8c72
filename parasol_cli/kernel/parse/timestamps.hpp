// Finds the time that a line or a record gives for itself, by the habit that is in force.
//
// time_forms has the table of forms, time_format reads one of them, time_places says where a stamp
// can start, time_habit which of those a file uses, and time_cuts what a stamp takes from the
// items.
#pragma once

#include "parse/record.hpp"
#include "parse/time_habit.hpp"

namespace parasol {

// A record's stamp, and the fields that therefore give no items.
struct StampInRecord {
    static constexpr std::size_t no_place = std::numeric_limits<std::size_t>::max();

    Stamp stamp = no_stamp;
    std::array<std::size_t, 2> places{no_place, no_place};

    bool includes(std::size_t place) const { return place == places[0] || place == places[1]; }
};

// Immutable, so threads may share one.
class StampFinder {
public:
    // `fields` is a field's name, two names and a comma for a date and a time of day, or empty for
    // the usual fields. `format` has strftime's directives, or is empty for the usual forms.
    StampFinder(std::string_view fields, std::string_view format);

    // `is_indented` is for a line whose indentation has been removed.
    StampInLine in_line(std::string_view line, bool is_indented = false) const;
    StampInRecord in_record(const Record& record) const;
    // What to cut from the message of a record that has been through `in_record`.
    StampInLine in_message(std::string_view message, const StampInRecord& in_fields) const;

private:
    StampInLine against_habit(std::string_view line) const;
    StampInLine at_start(std::string_view text) const;

    std::vector<std::string> fields_;
    std::optional<TimeFormat> given_;
};

}  // namespace parasol
