// A time as a line states it, packed into one number so that a block can hold it as a mark.
// readers/times/clock.py unpacks it, and supplies the year and the zone where they are missing.
#pragma once

#include <cstdint>

namespace parasol {

// What a stamp's seconds count from, on the writer's clock.
enum class StampKind : std::int64_t {
    none,
    dated,       // 1970
    yearless,    // the start of a leap year
    unreadable,  // the record has its time field, but the value is no time
};

// How a stamp relates to the habit of its file: the form and the place of most of its stamps.
enum class Fit : std::int64_t {
    habit,
    leading,    // it breaks the habit, but stands where stamps do, such as at the start of the line
    elsewhere,  // it breaks the habit, and may as well be a date in a message
};

// A stamp's zone is none, an offset in quarters of an hour from `utc_zone`, or a place in
// `ambiguous_zone_names` from `first_ambiguous_zone`.
inline constexpr int no_zone = 0;
inline constexpr int utc_zone = 64;
inline constexpr int first_ambiguous_zone = 128;

// From the top: the seconds, eight bits for the zone, four for the fit and four for the kind.
using Stamp = std::int64_t;
inline constexpr Stamp no_stamp = 0;

constexpr Stamp make_stamp(std::int64_t seconds, StampKind kind, int zone) {
    return seconds << 16 | zone << 8 | static_cast<std::int64_t>(kind);
}
constexpr Stamp with_fit(Stamp stamp, Fit fit) {
    return stamp | static_cast<std::int64_t>(fit) << 4;
}
constexpr Fit fit_of(Stamp stamp) { return static_cast<Fit>(stamp >> 4 & 15); }
constexpr std::int64_t seconds_of(Stamp stamp) { return stamp >> 16; }
constexpr std::int64_t tags_of(Stamp stamp) { return stamp & 0xffff; }

}  // namespace parasol
