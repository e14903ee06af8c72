#include "parse/timestamps.hpp"

#include "parse/time_forms.hpp"
#include "parse/time_places.hpp"

namespace parasol {
namespace {

// The values of some fields, with spaces between them.
class Values {
public:
    template <typename Names>
    Values(const Record& record, const Names& names) {
        for (const std::string_view name : names) {
            if (!add(record, name)) return;
        }
    }

    std::string_view text() const { return count_ > 1 ? joined_ : first_; }
    StampInRecord with(Stamp stamp, std::size_t dropped_fields) const {
        StampInRecord found{stamp};
        std::copy_n(places_.begin(), std::min({dropped_fields, count_, places_.size()}),
                    found.places.begin());
        return found;
    }

private:
    bool add(const Record& record, std::string_view name) {
        for (std::size_t place = 0; place < record.size(); ++place) {
            const std::string_view item = record[place];
            if (item.size() <= name.size() || item[name.size()] != '=' ||
                !equal_in_any_case(item.substr(0, name.size()), name)) {
                continue;
            }
            const std::string_view value = item.substr(name.size() + 1);
            if (count_ == 0) first_ = value;
            if (count_ == 1) joined_ = first_;
            if (count_ >= 1) joined_.append(" ").append(value);
            if (count_ < places_.size()) places_[count_] = place;
            ++count_;
            return true;
        }
        return false;
    }

    std::size_t count_ = 0;
    std::array<std::size_t, 2> places_{};
    std::string_view first_;
    std::string joined_;
};

// What programs write where they have no time.
bool stands_for_no_time(std::string_view value) {
    for (const auto year : {"0000-", "0001-", "1970-", "9999-"}) {
        if (value.starts_with(year)) return true;
    }
    for (const auto word : {"", "-", "0", "null", "none", "nan", "nat", "na", "n/a", "\\n"}) {
        if (equal_in_any_case(value, word)) return true;
    }
    return false;
}

}  // namespace

StampFinder::StampFinder(std::string_view fields, std::string_view format) {
    while (!fields.empty()) {
        const std::size_t comma = std::min(fields.find(','), fields.size());
        fields_.emplace_back(fields.substr(0, comma));
        fields.remove_prefix(std::min(comma + 1, fields.size()));
    }
    if (!format.empty()) given_.emplace(format);
}

StampInLine StampFinder::in_line(std::string_view line, bool is_indented) const {
    is_indented |= line.starts_with(' ') || line.starts_with('\t');
    for (const Spot& spot : Habit::current().spots) {
        if (!spot.fields.empty() || (is_indented && !spot.may_be_indented)) continue;
        const StampInLine found = spot.find(line);
        if (found.stamp) return {cut_around(line, found, given_), found.stamp};
    }
    const StampInLine other = is_indented ? StampInLine() : against_habit(line);
    const bool leads = other.stamp && fit_of(other.stamp) == Fit::leading;
    return {leads ? cut_around(line, other, given_) : first_cut(line, given_), other.stamp};
}

// Whether such a stamp counts depends on the lines around it, so readers/times/clock.py decides.
StampInLine StampFinder::against_habit(std::string_view line) const {
    StampInLine found;
    for_each_place(line, [&](const Place& place) {
        const StampInLine here = at_start(line.substr(place.at));
        if (!here.stamp) return false;
        const std::string_view key = key_before(line, place.at);
        const bool is_first = key.empty() ? place.words == 0 : is_usual_time_field(key);
        const bool is_number = !given_ && !stamp_length_at(line, place.at);
        if (is_number && !(is_first && (place.at <= 1 || !key.empty()))) return false;
        const bool is_access_log = place.opener == '[' && line[place.at + 2] == '/';
        const bool leads = is_first || is_access_log;
        found = {{place.at, place.at + here.end},
                 with_fit(here.stamp, leads ? Fit::leading : Fit::elsewhere)};
        return true;
    });
    if (found.stamp) return found;
    // The table's forms that need a file to bear them out have been passed over.
    for (const Spot& spot : Habit::current().spots) {
        if (!spot.fields.empty() || spot.format.is_number()) continue;
        found = spot.find(line, false);
        if (found.stamp) return {found, with_fit(found.stamp, Fit::elsewhere)};
    }
    return {};
}

// In a form that can be read in one way only.
StampInLine StampFinder::at_start(std::string_view text) const {
    const auto match = given_ ? given_->match(text, all_extras) : sure_match(text);
    return match ? StampInLine{{0, match->size}, match->stamp} : StampInLine();
}

StampInRecord StampFinder::in_record(const Record& record) const {
    const Habit& habit = Habit::current();
    for (const Spot& spot : habit.spots) {
        if (spot.fields.empty()) return {};  // The stamp stands before the record.
        const Values values(record, spot.fields);
        const Stamp stamp = spot.find(values.text()).stamp;
        if (stamp) return values.with(stamp, spot.dropped_fields);
    }
    // The time field may hold any form, but it has to hold a time.
    const Spot* const usual = habit.spots.empty() ? nullptr : &habit.spots[0];
    const Values own(record, usual ? usual->fields : fields_);
    const std::size_t dropped = usual ? usual->dropped_fields : fields_.size();
    if (const Stamp stamp = at_start(own.text()).stamp) return own.with(stamp, dropped);
    // A spreadsheet leaves out the clock at midnight.
    static const TimeFormat day_alone("%F");
    if (const auto day = day_alone.match(own.text()); day && day->size == own.text().size()) {
        return own.with(day->stamp, dropped);
    }
    if (fields_.empty()) {
        for (const std::string_view name : usual_time_fields()) {
            const Values other(record, std::array{name});
            const Stamp stamp = at_start(other.text()).stamp;
            if (stamp) return other.with(with_fit(stamp, Fit::leading), 1);
        }
    }
    if (!dropped || stands_for_no_time(own.text())) return {};
    habit.note_unreadable(own.text());
    return {make_stamp(0, StampKind::unreadable, no_zone)};
}

StampInLine StampFinder::in_message(std::string_view message,
                                    const StampInRecord& in_fields) const {
    const Cut cut = fields_.empty() ? first_cut(message, given_) : Cut();
    // Beside a stamp in the fields, only one that opens the message is the same time again.
    const bool is_value = in_fields.places[0] != in_fields.no_place && cut.start > 1;
    return {is_value ? Cut() : cut};
}

}  // namespace parasol
