// What --events finds in one line of a log.
//
//   2026-03-02T09:00:00Z stdout F E0302 09:00:00.120 7 sync.go:88] "Sync failed" pod="shop/web-1"
//   '--- wrappers --------------' '--- header -------------------' '--- message ----------------'
//
// line_reader peels a line by itself, with the help of layouts (fixed wrappers and headers), header
// (all other headers), named_fields (JSON and logfmt), requests, traces and exceptions.
// event_reader joins the lines of one event, and event_items makes a transaction of it.
//
// Checkpoints keep what these files make of a line, so once they are released, a change would split
// an event's count in two on a resume. tests/fixtures has a checkpoint that notices.
#pragma once

#include <span>
#include <string_view>

#include "parse/record.hpp"

namespace parasol::events {

enum class Level : std::uint8_t { none, trace, debug, info, warning, error, fatal };

// What a line's message looks like, which says whether it may begin an event.
enum class Kind : std::uint8_t {
    blank,
    text,
    frame,      //     at org.shop.Cart.add(Cart.java:12)
    sequel,     // DETAIL:  Key (id)=(7) already exists.
    traceback,  // Traceback (most recent call last):
    thrown,     // java.io.IOException: disk full
    location,   // /srv/app.js:12, which Node prints above an uncaught error
    repeat,     // last message repeated 5 times
};

// What a line says about the one after it.
enum class Next : std::uint8_t { anything, rest_of_line, message };

struct Request {
    std::string_view method, target, status;
    // Whether the status is only a number that looks like one, as in "done, status=204".
    bool is_guess = false;
};

// The views are empty for what the line lacks.
struct LogLine {
    Kind kind = Kind::text;
    Next next = Next::anything;
    // The author's level, and that of a wrapper, which often gives all of a program's lines one.
    Level level = Level::none, wrapper_level = Level::none;
    // Whether the level is a field of JSON or logfmt, whose writers put a trace in a field too.
    bool has_level_field = false;
    // Whether the message is a request and nothing else.
    bool is_request = false;
    // How many time stamps come before the message, not counting those of known wrappers.
    int stamps = 0;
    // The blanks before the message. A tab counts as four.
    std::size_t indent = 0;
    Count times = 1;
    // The program or container, in a log that mixes several.
    std::string_view stream;
    std::string_view source;
    // Where the program says that it wrote the line: a file and a line in it, or an id alone.
    std::string_view file, line_number;
    std::string_view message;
    // A stack trace and an exception's type that stand in this line itself.
    std::string_view trace, exception;
    Request request;
    // The fields of the JSON or logfmt in the line, the outermost first.
    std::span<const Record> records;

    bool has_level() const { return level != Level::none; }
    // One space may just be a header's padding.
    bool is_indented() const { return indent > 1; }
    bool continues_always() const { return kind == Kind::frame || kind == Kind::sequel; }
};

}  // namespace parasol::events
