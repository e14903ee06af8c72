// Finds the time that a line or a record gives for itself.
#pragma once

#include <optional>
#include <string>

#include "parse/record.hpp"
#include "parse/time_format.hpp"

namespace parasol {

// The part of a line that is its stamp, with any brackets, quotes or "key=" around it.
struct StampInLine {
    Stamp stamp = no_stamp;
    std::size_t start = 0;
    std::size_t end = 0;
};

// The fields of a record that are its stamp: one, or a date and a time of day.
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

    StampInLine in_line(std::string_view line) const;
    StampInRecord in_record(const Record& record) const;

private:
    Stamp of_value(std::string_view value) const;
    StampInLine first_written(std::string_view line) const;

    std::vector<std::string> fields_;
    std::vector<TimeFormat> formats_;
    bool is_format_given_;
};

}  // namespace parasol
