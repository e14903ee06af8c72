// Peels the wrappers and the header off one line, with no look at any other.
#pragma once

#include "events/layouts.hpp"
#include "records/line_parser.hpp"

namespace parasol::events {

// What it returns points into the line and into this, and lasts until the next call.
class LineReader {
public:
    // `message_name` is the user's name for the field with the message, or empty.
    explicit LineReader(Text message_name);

    const LogLine& read(Text written);
    // For a record that another parser has made, such as a table's row.
    const LogLine& read(const Record& record, Text written);
    const LogLine& line() const { return line_; }

private:
    // How often JSON or logfmt may be nested in a message.
    static constexpr std::size_t most_records = 3;

    void peel(Text text);
    bool peel_stamp(Text& text, After& after);
    bool peel_record(Text& text);
    void peel_trailing_json(Text& text);
    Record* parsed(LineParser& parser, Text text);
    void settle_message(Text text, bool has_header);

    const Text message_name_;
    const std::unique_ptr<LineParser> json_, logfmt_;
    LogLine line_;
    std::array<Record, most_records> records_;
    // The line and each message in it, without colour codes.
    std::array<std::string, most_records + 1> colourless_;
};

}  // namespace parasol::events
