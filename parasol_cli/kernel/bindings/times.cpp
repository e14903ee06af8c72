// The table of time stamps' forms, a file's habit, and the stamps that a recipe has left as marks.
#include <nanobind/stl/array.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "parse/time_forms.hpp"
#include "parse/time_places.hpp"
#include "parse/timestamps.hpp"

namespace parasol {
namespace {

// Its tags, its rows, how many of them have a stamp, and its earliest and latest seconds.
using Stretch = std::array<std::int64_t, 5>;

// Python places a stretch at a time, which is far less work than a line at a time.
void add_to_stretches(std::vector<Stretch>& stretches, Stamp stamp, std::int64_t grain) {
    const std::int64_t seconds = seconds_of(stamp);
    const auto goes_on = [&](const Stretch& last) {
        return stamp == no_stamp || (tags_of(stamp) == last[0] &&
                                     (seconds == last[4] || seconds / grain == last[4] / grain));
    };
    if (stretches.empty() || !goes_on(stretches.back())) {
        stretches.push_back({tags_of(stamp), 0, 0, seconds, seconds});
    }
    auto& [tags, rows, stamps, earliest, latest] = stretches.back();
    ++rows;
    if (stamp == no_stamp) return;
    ++stamps;
    earliest = std::min(earliest, seconds);
    latest = std::max(latest, seconds);
}

std::vector<Stretch> stamp_stretches(const Block& block, std::int64_t grain) {
    if (grain <= 0) throw nb::value_error("the grain must be positive");
    std::vector<Stretch> stretches;
    for (const Stamp stamp : block.marks()) add_to_stretches(stretches, stamp, grain);
    return stretches;
}

std::vector<Stretch> stretches_at(const Spot& spot, const nb::bytes& lines) {
    constexpr std::int64_t day = 86'400;
    std::vector<Stretch> stretches;
    for (std::string_view text = view_of(lines); !text.empty();) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (!spot.may_be_indented && (line.starts_with(' ') || line.starts_with('\t'))) continue;
        if (const Stamp stamp = spot.find(line).stamp) add_to_stretches(stretches, stamp, day);
    }
    return stretches;
}

nb::list stamps_in(const nb::bytes& line, const nb::bytes& format, std::size_t most_places) {
    const std::string_view text = view_of(line);
    const auto given = format.size() ? std::optional(TimeFormat(view_of(format))) : std::nullopt;
    nb::list found;
    std::vector<FormMatch> matches;
    for_each_place(text, [&](const Place& place) {
        matches.clear();
        if (!given) {
            match_forms(text.substr(place.at), matches);
        } else if (const auto match = given->match(text.substr(place.at), all_extras)) {
            matches.push_back({*match, 0});
        }
        for (const FormMatch& match : matches) {
            found.append(nb::make_tuple(match.form, place.at, place.at + match.size, place.words,
                                        static_cast<int>(static_cast<unsigned char>(place.opener)),
                                        bytes_of(key_before(text, place.at)),
                                        seconds_of(match.stamp), tags_of(match.stamp),
                                        match.extras));
        }
        return !matches.empty() && --most_places == 0;
    });
    return found;
}

void make_spot(Spot* place, const std::vector<nb::bytes>& fields, std::size_t dropped_fields,
               const nb::bytes& format, bool is_given, Extras extras, const nb::bytes& key,
               std::size_t fewest_words, std::size_t most_words, int opener, bool may_be_indented) {
    const auto names = views_of(fields);
    using enum TimeFormat::Dialect;
    new (place) Spot{{names.begin(), names.end()},
                     dropped_fields,
                     TimeFormat(view_of(format), is_given ? given : table),
                     extras,
                     std::string(view_of(key)),
                     fewest_words,
                     most_words,
                     static_cast<char>(opener),
                     may_be_indented};
}

}  // namespace

void bind_times(nb::module_& module) {
    nb::class_<Spot>(module, "Spot").def("__init__", make_spot).def("stretches", stretches_at);
    nb::class_<Habit>(module, "Habit")
        .def("__init__", [](Habit* place,
                            const std::vector<Spot>& spots) { (new (place) Habit)->spots = spots; })
        .def("fill",
             [](const Habit& habit, const nb::callable& fill, nb::handle block, nb::handle start) {
                 const Habit::InForce in_force(habit);
                 return fill(block, start);
             })
        .def("unreadable", [](const Habit& habit) { return bytes_of(habit.unreadable()); });
    module.def("time_forms", [] {
        return tuple_of(time_forms(), [](const TimeForm& form) {
            return nb::make_tuple(bytes_of(form.format), bytes_of(form.example),
                                  static_cast<int>(form.trust));
        });
    });
    module.def("usual_time_fields", [] { return tuple_of(usual_time_fields(), bytes_of); });
    module.def("ambiguous_zone_names", [] { return tuple_of(ambiguous_zone_names(), bytes_of); });
    module.def("stamps_in", stamps_in);
    module.def("stamp_stretches", stamp_stretches);
    module.def("check_time_format", [](const nb::bytes& format) { TimeFormat{view_of(format)}; });
}

}  // namespace parasol
