// The time stamps that a recipe has left as a block's marks.
#include <nanobind/stl/array.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "parse/timestamps.hpp"

namespace parasol {
namespace {

struct Stretch {
    std::int64_t kind;
    std::int64_t rows, stamps, earliest, latest;
};

// Python places a stretch at a time, which is far less work than a line at a time.
std::vector<std::array<std::int64_t, 5>> stamp_stretches(const Block& block, std::size_t first_row,
                                                         std::int64_t grain) {
    if (grain <= 0 || first_row > block.marks().size()) throw nb::value_error("no such stretch");
    std::vector<Stretch> stretches;
    for (const Stamp stamp : std::span(block.marks()).subspan(first_row)) {
        const int zone = tags_of(stamp) >> 8;
        const bool is_utc = zone && zone < first_ambiguous_zone && (stamp & 15) == 1;
        const std::int64_t kind = !stamp ? 0 : stamp & 0xf0 ? 4 : is_utc ? 1 : (stamp & 15) + 1;
        const std::int64_t seconds = seconds_of(stamp) - (is_utc ? (zone - utc_zone) * 900 : 0);
        const bool goes_on =
            !stretches.empty() &&
            (stamp == no_stamp ||
             (kind == stretches.back().kind && seconds / grain == stretches.back().latest / grain));
        if (!goes_on) stretches.push_back({kind, 0, 0, seconds, seconds});
        Stretch& stretch = stretches.back();
        ++stretch.rows;
        if (stamp == no_stamp) continue;
        ++stretch.stamps;
        stretch.earliest = std::min(stretch.earliest, seconds);
        stretch.latest = std::max(stretch.latest, seconds);
    }
    std::vector<std::array<std::int64_t, 5>> numbers;
    for (const auto& [kind, rows, stamps, earliest, latest] : stretches) {
        numbers.push_back({static_cast<std::int64_t>(kind), rows, stamps, earliest, latest});
    }
    return numbers;
}

}  // namespace

void bind_times(nb::module_& module) {
    module.def("stamp_stretches", stamp_stretches);
    module.def("check_time_format", [](const nb::bytes& format) { TimeFormat{view_of(format)}; });
}

}  // namespace parasol
