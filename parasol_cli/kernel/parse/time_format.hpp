// Reads a time that is written in a given way.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace parasol {

// What a stamp's seconds count from. readers/times/clock.py turns each kind into UTC.
enum class StampKind : std::int64_t {
    none,
    utc,       // 1970 in UTC
    local,     // 1970 on the writer's clock
    yearless,  // the start of a leap year on the writer's clock
    doubtful,  // 1970 in UTC, if the number is a time at all and not an id
};

// Seconds and their kind in one number, so that a block can hold it as a mark.
using Stamp = std::int64_t;
inline constexpr Stamp no_stamp = 0;
inline constexpr std::int64_t stamp_kinds = 8;

constexpr Stamp make_stamp(std::int64_t seconds, StampKind kind) {
    return seconds * stamp_kinds + static_cast<std::int64_t>(kind);
}
constexpr std::int64_t seconds_of(Stamp stamp) { return stamp / stamp_kinds; }
constexpr StampKind kind_of(Stamp stamp) { return static_cast<StampKind>(stamp % stamp_kinds); }

inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
inline bool is_letter(char byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }
bool equal_in_any_case(std::string_view a, std::string_view b);

// strftime's directives. The system's strptime lacks %f, and differs between systems in the rest.
// A space stands for any run of blanks, seconds may have a fraction, and %z may be absent.
class TimeFormat {
public:
    struct Match {
        Stamp stamp;
        std::size_t size;
    };

    // Throws std::invalid_argument, with a sentence for the user, for a format that gives no day.
    explicit TimeFormat(std::string_view format);

    // The time that the text starts with.
    std::optional<Match> match(std::string_view text) const;

private:
    std::string format_;
    bool has_fraction_;
};

}  // namespace parasol
