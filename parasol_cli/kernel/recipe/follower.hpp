// Makes transactions of records and of lines of words, on one thread, as a recipe says.
#pragma once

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

private:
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
    // The roles of the present record's items.
    std::vector<const FieldRole*> record_roles_;
    Record picked_;
    // Each step that changes a text has its own room for the result.
    std::string joined_, colourless_, stampless_;
};

}  // namespace parasol
