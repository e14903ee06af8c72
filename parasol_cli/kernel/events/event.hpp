// One event while its lines are gathered: which lines belong to it, and what they add.
//
// The first line, the head, gives the message. Later lines can only add an exception, and only to a
// head that expects one. So most events are settled by their first line, and can be counted at
// once.
#pragma once

#include <string>

#include "events/traces.hpp"

namespace parasol::events {

class Event {
public:
    // The head must last as long as this is used. `is_first` says that nothing is known of the
    // lines before it.
    void begin(const LogLine& head, bool is_first);
    bool continues_with(const LogLine& line) const;
    void add(const LogLine& line);

    const LogLine& head() const { return *head_; }
    // Whether it is an event at all, and not the rest of one whose head is elsewhere. `next` is
    // the line after it, if there is one.
    bool counts(const LogLine* next) const;
    // Whether more lines could still change its items.
    bool is_open() const;

    Level level() const;
    // Empty for a trace that nothing introduces.
    Text message() const;
    // Its type is empty if there is none.
    Thrown thrown() const;

    // Whether a line of text is neither SQL's, Go's nor Python's way to go on.
    static bool is_plain(const LogLine& line);
    // Lines with no header and no indent that may follow each other in one event.
    static constexpr int most_loose_lines = 20;

private:
    bool expects_trace() const;
    bool continues_with_text(const LogLine& line) const;
    bool ends_python_trace(const LogLine& line) const;
    bool has_trace() const { return state_.has_frames || !head_->trace.empty(); }
    void keep(const Thrown& thrown);

    struct State {
        Next next = Next::anything;
        // Whether the head may be the middle of an event in the file before.
        bool is_doubtful = false;
        bool has_frames = false, has_thrown = false;
        bool is_python = false;
        // From "Traceback" up to the exception, and from "During handling" up to "Traceback".
        bool is_in_python_trace = false, is_chained = false;
        // Whether the last line was indented, or ended in a sign such as : or {
        bool runs_on = false;
        int loose_lines = 0;
        // That of a line which gave the message.
        Level level = Level::none;
    };

    const LogLine* head_ = nullptr;
    State state_;
    std::string late_message_, type_, text_;
};

}  // namespace parasol::events
