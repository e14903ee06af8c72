// A file's habit: the forms that its stamps have, and where they stand.
// readers/times/learning.py learns it from the file's first lines.
#pragma once

#include <mutex>
#include <string>

#include "parse/time_cuts.hpp"

namespace parasol {

struct StampInLine : Cut {
    Stamp stamp = no_stamp;
};

// One form at one place.
struct Spot {
    // The fields whose values, with spaces between them, are the text to look in: a time, or a date
    // and a clock, and perhaps a zone. With none, the text is the whole line.
    std::vector<std::string> fields;
    // How many of them give no items.
    std::size_t dropped_fields;
    TimeFormat format;
    Extras extras;
    // The stamp stands under this key, or else has so many words before it. See time_places.hpp.
    std::string key;
    std::size_t fewest_words, most_words;
    // 0 for any.
    char opener;
    bool may_be_indented;

    // With `is_strict` false, any number of words may come before the stamp.
    StampInLine find(std::string_view text, bool is_strict = true) const;
};

class Habit {
public:
    // The commonest first.
    std::vector<Spot> spots;

    // One recipe serves all the files of a run, and several threads follow it at once. So a batch
    // puts its file's habit in force, on its own thread, for as long as it fills a block.
    class InForce {
    public:
        explicit InForce(const Habit& habit) { current_ = &habit; }
        ~InForce() { current_ = nullptr; }
    };
    // It has no spots if none is in force.
    static const Habit& current();

    // Keeps the first value of the time field that is no time, for the message about it.
    void note_unreadable(std::string_view value) const;
    std::string unreadable() const;

private:
    static thread_local const Habit* current_;

    mutable std::mutex mutex_;
    mutable std::string unreadable_;
};

}  // namespace parasol
