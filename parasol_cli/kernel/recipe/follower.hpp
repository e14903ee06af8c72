// Makes transactions of records and of lines of words, on one thread, as a recipe says.
#pragma once

#include "events/event_items.hpp"
#include "events/line_reader.hpp"
#include "parse/record.hpp"
#include "parse/word_adder.hpp"
#include "recipe/selector.hpp"
#include "templates/tokenizer.hpp"

namespace parasol {

class RecipeFollower {
public:
    RecipeFollower(Block& block, const Recipe& recipe);

    void take_record(Record& record, std::string_view line);
    // Takes lines of words until the block is full, and returns the number of bytes used.
    std::size_t take_lines(std::string_view text);
    // Takes the events that begin from `start` up to `end`, until the block is full, and returns
    // where it stopped. The text around them shows where events begin.
    std::size_t take_events(std::string_view text, std::size_t start, std::size_t end);

private:
    // follower_events.cpp has these, and take_events.
    void take_record_as_event(const Record& record, std::string_view line);
    void take_event(const events::Event& event, std::span<const Record> records, Count times,
                    std::string_view lines);
    void show_event_fields(const Record& own, std::span<const Record> records);
    std::span<const Record> pairs_in(std::string_view message);
    Stamp stamp_of_event(std::span<const Record> records, std::string_view lines) const;

    // A line of words is a record that is all message.
    void take_words(std::string_view line);
    void show_fields_among(std::string_view words);
    void add_fields(Record& record, const StampInRecord& stamp);
    std::string_view message_of(const Record& record, const StampInRecord& stamp);
    std::string_view without(const StampInLine& stamp, std::string_view text);
    void add_message(std::string_view message);
    void close(bool is_selected, Stamp stamp, std::string_view line);

    Block& block_;
    const Recipe& recipe_;
    FieldRoles roles_;
    Selector selector_;
    WordAdder words_;
    TemplateTokenizer tokenizer_;
    events::EventItems event_items_;
    std::optional<events::LineReader> record_reader_;
    // The roles of the present record's items.
    std::vector<const FieldRole*> record_roles_;
    Record picked_, pairs_;
    // An LF for each line since the last event that was kept. See LineWalk::next.
    std::string passed_lines_;
    // Each step that changes a text has its own room for the result.
    std::string joined_, colourless_, stampless_;
};

}  // namespace parasol
