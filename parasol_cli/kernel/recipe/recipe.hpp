// Which records become transactions, and which of their parts become items.
// readers/recipe/ makes one from the input settings, and follower.hpp follows it.
#pragma once

#include <mutex>
#include <set>

#include "parse/timestamps.hpp"
#include "recipe/condition.hpp"

namespace parasol {

// What all threads have found in the records so far, for the messages at the end of a run.
struct Findings {
    static constexpr std::size_t most_names = 1000;

    std::size_t records = 0;
    // How many records meet the conditions.
    std::size_t selected = 0;
    // The first names of fields, as they were written.
    std::set<std::string> names;
    // Those of the recipe's fields that a record has had.
    std::set<std::string> present;
    // For each condition, whether it has had a number to compare.
    std::vector<std::uint8_t> has_seen_number;
};

// The mark of a record that fails a condition, where such records are kept.
inline constexpr Mark rejected_mark = 0;
inline constexpr Mark selected_mark = 1;

// The names of fields have their case folded, unless it says otherwise.
struct Recipe {
    struct Column {
        std::string name;
        std::string spelling;  // the user's, which items get
    };

    std::vector<Column> columns;
    // Fields that give no items unless they are among the columns.
    std::vector<std::string> optional_fields;
    std::optional<std::string> message;
    // The field that says how many times a record counts.
    std::optional<std::string> weight;
    // Whether a name also stands for the fields nested in it, as "user" does for "user.id".
    bool names_nest = false;
    // Whether the parser picks the items itself, and starts the other fields with a zero byte.
    bool parser_picks_items = false;
    // False where only the marks are wanted.
    bool gives_fields = true;
    bool templates = false;
    // With this, `templates` is set too.
    bool events = false;
    bool positional = false;
    // Whether the odd spaces in a message become plain ones.
    bool normalizes = false;
    std::vector<Condition> conditions;
    // Whether records that fail a condition are kept, and all are marked with their side.
    bool marks_sides = false;
    // Otherwise, with this, each is marked with its time. Either way a stamp gives no items.
    std::optional<StampFinder> stamps;
    bool names_time_field = false;
    bool keeps_lines = false;
    // Gives each transaction one more item: a NUL, and the text that its tokens were made of.
    bool keeps_messages = false;
    // Python's str.casefold, for names that are not ASCII.
    std::function<std::string(std::string_view)> fold_case;

    std::string_view message_name() const { return message ? *message : std::string_view(); }

    mutable Findings findings;
    mutable std::mutex findings_mutex;
};

}  // namespace parasol
