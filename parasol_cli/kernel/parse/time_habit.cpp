#include "parse/time_habit.hpp"

#include "parse/time_forms.hpp"
#include "parse/time_places.hpp"

namespace parasol {

StampInLine Spot::find(std::string_view text, bool is_strict) const {
    StampInLine found;
    const bool counts_words = is_strict && key.empty();
    for_each_place(text, [&](const Place& place) {
        if (counts_words && place.words > most_words) return true;
        if (counts_words && place.words < fewest_words) return false;
        if (opener && place.opener != opener) return false;
        const auto match = match_stamp(format, text.substr(place.at), extras);
        if (!match || (opener && key_before(text, place.at) != key)) return false;
        found = {{place.at, place.at + match->size}, match->stamp};
        return true;
    });
    return found;
}

thread_local const Habit* Habit::current_ = nullptr;

const Habit& Habit::current() {
    static const Habit none;
    return current_ ? *current_ : none;
}

void Habit::note_unreadable(std::string_view value) const {
    const std::lock_guard lock(mutex_);
    if (unreadable_.empty()) unreadable_ = value;
}

std::string Habit::unreadable() const {
    const std::lock_guard lock(mutex_);
    return unreadable_;
}

}  // namespace parasol
