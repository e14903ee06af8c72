// One event while its lines are gathered: which lines belong to it, and what they add.
//
//   2026-03-02 09:00:00 ERROR request failed       the head gives the level and the message
//   java.io.IOException: disk full                 this adds the exception
//       at org.shop.Cart.add(Cart.java:12)         and frames add nothing
//
// Only a head that expects a trace can gain an exception. So most events are settled by their first
// line, and a run that ends with one can count it at once.
#pragma once

#include <string>

#include "events/traces.hpp"

namespace parasol::events {

class Event {
public:
    // So many lines with neither a header nor an indent may follow each other in one event.
    static constexpr int most_loose_lines = 20;

    // event_lines.cpp has these four. The head must last as long as this is used, and `is_first`
    // says that the lines before it are not known.
    void begin(const LogLine& head, bool is_first);
    bool continues_with(const LogLine& line) const;
    void add(const LogLine& line);
    // Whether nothing in the line's own looks makes it a continuation.
    static bool looks_like_head(const LogLine& line);

    const LogLine& head() const { return *head_; }
    // Whether it is an event at all, and not the rest of one whose head is in another file.
    // `next` is the line after it, if there is one.
    bool counts(const LogLine* next) const;
    // Whether more lines could still change its items.
    bool is_open() const;

    Level level() const;
    // Empty for a trace that nothing introduces.
    Text message() const;
    // Its type is empty if there is none.
    Thrown thrown() const;

private:
    bool expects_trace() const;
    bool is_awaited(const LogLine& line) const;
    bool ends_python_trace(const LogLine& line) const;
    bool continues_with_text(const LogLine& line) const;
    void follow_trace(const LogLine& line);

    struct State {
        Next next = Next::anything;
        // Whether the head opens a file, and looks like the middle of an event.
        bool is_doubtful = false;
        bool has_frames = false, has_thrown = false, is_python = false;
        // From "Traceback" up to the exception, and from "During handling" up to "Traceback".
        bool is_in_python_trace = false, is_chained = false;
        // Whether the last line was indented, or ended in a sign such as : or {
        bool runs_on = false;
        int loose_lines = 0;
        // That of the line which gave `late_message_`.
        Level late_level = Level::none;
    };

    const LogLine* head_ = nullptr;
    State state_;
    // For a head that leaves its message to the next line.
    std::string late_message_;
    // The exception that a later line has named.
    std::string type_, text_;
};

}  // namespace parasol::events
