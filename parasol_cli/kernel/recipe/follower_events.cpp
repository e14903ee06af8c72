// The part of RecipeFollower that follows --events.
#include "events/event_reader.hpp"
#include "events/named_fields.hpp"
#include "parse/tokens.hpp"
#include "recipe/follower.hpp"
#include "weights/weight_field.hpp"

namespace parasol {
namespace {

// The cause of a difference between two sides may be in any attribute, and nothing is stored.
bool is_picked(const FieldRole& role, const Recipe& recipe) {
    if (!recipe.columns.empty()) return role.is_item;
    const std::string_view prefix = role.prefix;
    return recipe.marks_sides && prefix.ends_with('=') && !role.is_message && !role.is_weight &&
           !events::restates_event(prefix.substr(0, prefix.size() - 1));
}

}  // namespace

std::size_t RecipeFollower::take_events(std::string_view text, std::size_t start, std::size_t end) {
    const std::string_view name = recipe_.message_name();
    events::EventReader reader(text, events::restart_point(text, start, name), name);
    std::size_t noted = start;
    while (reader.advance() && reader.start() < end) {
        if (reader.start() < start || !reader.counts()) continue;
        if (block_.full()) return reader.start();
        const events::LogLine& first = reader.first_line();
        const std::size_t kept = block_.lines().size();
        if (recipe_.keeps_lines)
            passed_lines_.append(count_newlines(text.substr(noted, reader.start() - noted)), '\n');
        take_event(reader.event(), reader.event().head().records, first.times, reader.lines());
        noted = reader.start() + (block_.lines().size() > kept ? reader.lines().size() + 1 : 0);
    }
    return end;
}

void RecipeFollower::take_record_as_event(const Record& record, std::string_view line) {
    if (!record_reader_) record_reader_.emplace(recipe_.message_name());
    events::Event event;
    event.begin(record_reader_->read(record, line), false);
    take_event(event, {&record, 1}, event.head().times, line);
}

void RecipeFollower::take_event(const events::Event& event, std::span<const Record> records,
                                Count times, std::string_view lines) {
    static const Record no_fields;
    const Record& outermost = records.empty() ? no_fields : records.front();
    const Count weight = recipe_.weight ? weight_of(outermost, roles_, lines, block_) : 1;
    if (weight == 0) return;
    const Record& own = event_items_.fields_of(event);
    picked_.clear();
    if (selector_.needs_fields() || !recipe_.columns.empty() || recipe_.message ||
        recipe_.marks_sides)
        show_event_fields(own, records.empty() ? pairs_in(event.head().message) : records);
    const bool is_selected = selector_.selects(lines);
    if (!is_selected && !recipe_.marks_sides) return;

    block_.add_weight(weight);
    block_.add_weight(times);
    if (recipe_.keeps_messages) block_.add_item('\0' + std::string(event_items_.wording()));
    event_items_.add_to(block_);
    picked_.add_to(block_);
    const Stamp stamp = recipe_.stamps ? stamp_of_event(records, lines) : no_stamp;
    close(is_selected, stamp, recipe_.keeps_lines ? passed_lines_.append(lines) : lines);
    passed_lines_.clear();
}

// Shows the selector every field, and picks those that become items.
void RecipeFollower::show_event_fields(const Record& own, std::span<const Record> records) {
    std::size_t place = 0;
    for (; place < own.size(); ++place) {
        const FieldRole& role = roles_.of(own[place], place);
        if (!role.value_of(own[place]).empty()) selector_.see(role, own[place]);
    }
    for (const Record& record : records) {
        for (std::size_t item = 0; item < record.size(); ++item) {
            const FieldRole& role = roles_.of(record[item], place++);
            const bool is_column = is_picked(role, recipe_);
            if (!is_column && role.conditions.empty()) continue;
            // The event's own fields hide the line's, such as "level=WARN".
            if (event_items_.has_field(role.prefix)) continue;
            selector_.see(role, record[item]);
            if (is_column)
                picked_.add(role.new_prefix.value_or(role.prefix), role.value_of(record[item]));
        }
    }
}

// A message in plain text has the fields that it writes as name=value.
std::span<const Record> RecipeFollower::pairs_in(std::string_view message) {
    pairs_.clear();
    for (std::size_t end = 0; (end = message.find('=', end)) != message.npos;) {
        const std::size_t start = message.find_last_of(" \t", end) + 1;
        const std::string_view name = message.substr(start, end - start);
        const bool is_quoted = message.substr(++end).starts_with('"');
        const std::size_t value = end + is_quoted;
        end = std::min(message.find_first_of(is_quoted ? "\"" : " \t", value), message.size());
        if (!name.empty() && end > value && events::is_in_name(name[0]) && !events::has(name, '?'))
            pairs_.add_field(name, message.substr(value, end - value));
        end = std::min(message.find_first_of(" \t", end), message.size());
    }
    return {&pairs_, 1};
}

Stamp RecipeFollower::stamp_of_event(std::span<const Record> records,
                                     std::string_view lines) const {
    for (const Record& record : records) {
        if (const Stamp stamp = recipe_.stamps->in_record(record).stamp) return stamp;
    }
    if (recipe_.names_time_field) return no_stamp;
    return recipe_.stamps->in_line(lines.substr(0, lines.find('\n'))).stamp;
}

}  // namespace parasol
