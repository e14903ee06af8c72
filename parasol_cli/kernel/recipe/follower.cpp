#include "recipe/follower.hpp"

#include "parse/cleaning.hpp"
#include "parse/tokens.hpp"
#include "recipe/colour_codes.hpp"
#include "weights/weight_field.hpp"

namespace parasol {

RecipeFollower::RecipeFollower(Block& block, const Recipe& recipe)
    : block_(block),
      recipe_(recipe),
      roles_(recipe),
      selector_(recipe),
      words_(recipe.positional) {}

void RecipeFollower::take_record(Record& record, std::string_view line) {
    if (recipe_.events) return take_record_as_event(record, line);
    const Count weight = recipe_.weight ? weight_of(record, roles_, line, block_) : 1;
    if (weight == 0) return;
    record_roles_.resize(record.size());
    for (std::size_t place = 0; place < record.size(); ++place) {
        record_roles_[place] = &roles_.of(record[place], place);
        selector_.see(*record_roles_[place], record[place]);
    }
    const bool is_selected = selector_.selects(line);
    if (!is_selected && !recipe_.marks_sides) return;
    block_.add_weight(weight);

    const StampInRecord in_fields =
        recipe_.stamps ? recipe_.stamps->in_record(record) : StampInRecord();
    Stamp stamp = in_fields.stamp;
    const bool looks_further = recipe_.stamps && !recipe_.names_time_field;
    if (recipe_.gives_fields) add_fields(record, in_fields);
    if (recipe_.message) {
        const std::string_view message = message_of(record, in_fields);
        add_message(recipe_.stamps
                        ? without(recipe_.stamps->in_message(message, in_fields), message)
                        : message);
    }
    if (looks_further && stamp == no_stamp) stamp = recipe_.stamps->in_line(line).stamp;
    close(is_selected, stamp, line);
}

std::size_t RecipeFollower::take_lines(std::string_view text) {
    std::size_t start = 0;
    while (start < text.size() && !block_.full()) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        take_words(text.substr(start, end - start));
        start = end + 1;
    }
    return std::min(start, text.size());
}

void RecipeFollower::take_words(std::string_view line) {
    std::string_view words = words_of_line(line);
    if (words.empty()) return;
    if (recipe_.templates) words = without_colour_codes(words, colourless_);
    if (selector_.needs_fields()) show_fields_among(words);
    const bool is_selected = selector_.selects(line);
    if (!is_selected && !recipe_.marks_sides) return;

    const bool is_indented = line.starts_with(' ') || line.starts_with('\t');
    const StampInLine found =
        recipe_.stamps ? recipe_.stamps->in_line(words, is_indented) : StampInLine();
    add_message(without(found, words));
    close(is_selected, found.stamp, line);
}

// The fields of a line of words are those written as name=value.
void RecipeFollower::show_fields_among(std::string_view words) {
    std::size_t place = 0;
    for (std::size_t end = 0; (end = words.find('=', end)) != words.npos;) {
        std::size_t start = end;
        while (start > 0 && !is_white_space(words[start - 1])) --start;
        while (end < words.size() && !is_white_space(words[end])) ++end;
        const std::string_view word = words.substr(start, end - start);
        selector_.see(roles_.of(word, place++), word);
    }
}

void RecipeFollower::add_fields(Record& record, const StampInRecord& stamp) {
    const auto is_plain = [](const FieldRole* role) { return role->is_item && !role->new_prefix; };
    if (stamp.stamp == no_stamp && std::ranges::all_of(record_roles_, is_plain))
        return record.add_to(block_);
    picked_.clear();
    for (std::size_t place = 0; place < record.size(); ++place) {
        const FieldRole& role = *record_roles_[place];
        if (!role.is_item || stamp.includes(place)) continue;
        if (role.new_prefix) {
            picked_.add(*role.new_prefix, role.value_of(record[place]));
        } else {
            picked_.add({}, record[place]);
        }
    }
    picked_.add_to(block_);
}

// The values of an array or an object are joined by spaces.
std::string_view RecipeFollower::message_of(const Record& record, const StampInRecord& stamp) {
    joined_.clear();
    for (std::size_t place = 0; place < record.size(); ++place) {
        const FieldRole& role = *record_roles_[place];
        if (!role.is_message || stamp.includes(place)) continue;
        if (!joined_.empty()) joined_.push_back(' ');
        joined_.append(role.value_of(record[place]));
    }
    return cleaned(joined_, recipe_.normalizes, colourless_);
}

std::string_view RecipeFollower::without(const StampInLine& stamp, std::string_view text) {
    if (stamp.start == 0) return text.substr(stamp.end);
    return stampless_.assign(text.substr(0, stamp.start))
        .append(" ")
        .append(text.substr(stamp.end));
}

void RecipeFollower::add_message(std::string_view message) {
    if (recipe_.templates) {
        tokenizer_.add_items(block_, message);
        if (recipe_.keeps_messages) block_.add_item('\0' + std::string(message));
    } else {
        add_items_of(block_, message, words_);
    }
}

void RecipeFollower::close(bool is_selected, Stamp stamp, std::string_view line) {
    if (recipe_.marks_sides) {
        block_.add_mark(is_selected ? selected_mark : rejected_mark);
    } else if (recipe_.stamps) {
        block_.add_mark(stamp);
    }
    if (recipe_.keeps_lines) block_.add_line(line);
    block_.close_transaction();
}

}  // namespace parasol
