// Turns a log message into the items that templates are made of.
#pragma once

#include <string>

#include "base/block.hpp"

namespace parasol {

// Masks a message's values, and cuts it into tokens at white space and after = , : ; and |.
// state/template_items.py says how a token is spelt as an item.
//
// It keeps scratch space, so each thread needs its own.
class TemplateTokenizer {
public:
    // Whatever follows this many tokens becomes one mask.
    static constexpr std::size_t most_tokens = 80;
    // A longer token becomes a mask.
    static constexpr std::size_t longest_token = 256;

    // A token that is kept as it is, such as a request's status.
    struct Literal {
        std::string_view text;
        bool joined = false;  // no space comes before it
    };
    static constexpr std::size_t most_literals = 10;

    // Adds the message's tokens, and then those of `ending`, to the block's open transaction.
    // A blank message has none.
    void add_items(Block& block, std::string_view message, std::span<const Literal> ending = {});

private:
    struct Token {
        std::size_t start;  // in text_
        bool joined;        // no space comes before it
    };
    class Writer;

    // Fills text_ and tokens_, and returns the number of tokens.
    std::size_t tokenize(std::string_view message);
    std::string_view token_text(std::size_t place) const;

    std::string uncoloured_;
    // The masked message without its spaces.
    std::vector<char> text_;
    // One more than there are, which marks where the last one ends.
    std::array<Token, most_tokens + 2> tokens_{};
    std::vector<char> items_;
    std::array<Dictionary::Probe, Block::most_items_at_once> probes_;
};

}  // namespace parasol
