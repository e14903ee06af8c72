// Goes through a text event by event, and finds the places at which a text can be cut.
#pragma once

#include "events/event.hpp"
#include "events/line_reader.hpp"

namespace parasol::events {

// A line that starts this many bytes after an event's head no longer belongs to it. So this much of
// the text before a place is all that is needed to read on from there.
inline constexpr std::size_t longest_event = 128 << 10;

class EventReader {
public:
    // `start` is the start of a file, or a restart_point. `message_name` is as for LineReader.
    EventReader(Text text, std::size_t start, Text message_name);

    // Moves on to the next event, or to the next run of lines that belongs to none.
    bool advance();

    // Offsets in the text. The end is after any blank lines.
    std::size_t start() const { return start_; }
    std::size_t end() const { return next_start_; }
    // As they were written, without the last line end.
    Text lines() const;
    bool counts() const { return counts_; }
    bool is_open() const { return event_.is_open(); }
    // The event that is counted: for "last message repeated", the one before.
    const Event& event() const { return repeated_ ? repeated_->event_ : event_; }
    const LogLine& first_line() const { return event_.head(); }

private:
    void read_next_line();

    const Text text_, message_name_;
    // One holds the head, and the other the line after the latest.
    std::array<LineReader, 2> readers_;
    std::size_t ahead_ = 0;
    std::size_t start_ = 0, written_end_ = 0, next_start_, next_end_ = 0;
    Event event_;
    bool counts_ = false, is_first_ = true;
    // The last event that counted, other than a repeat.
    struct Said {
        std::size_t start, end;
    };
    std::optional<Said> said_;
    std::unique_ptr<EventReader> repeated_;
};

// The first line that begins an event whatever came before the text.
std::optional<std::size_t> first_sure_start(Text text, Text message_name);
// A place before `offset` from which the lines are read as they would be from the text's start.
std::size_t restart_point(Text text, std::size_t offset, Text message_name);

}  // namespace parasol::events
