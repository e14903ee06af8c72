// Goes through a batch's lines as they were written, and finds the transaction of each.
#pragma once

#include <optional>

#include "base/block.hpp"

namespace parasol {

bool is_blank_line(std::string_view line);
// Removes the lines from the text, and returns them without the last LF.
std::string_view split_off_lines(std::string_view& text, std::size_t count);

class LineWalk {
public:
    struct Step {
        // A line without its LF, or all the lines of a record that has several.
        std::string_view written;
        // None for a line that made no transaction.
        std::optional<std::size_t> row;
    };

    // `parsed` is what the parser made the block of. It has the same lines as `written`, though
    // perhaps in another encoding. The block must have kept its lines.
    LineWalk(const Block& block, std::string_view written, std::string_view parsed)
        : records_(block.lines()), written_(written), parsed_(parsed) {}

    // Passes over blank lines.
    std::optional<Step> next();

private:
    std::span<const std::string> records_;
    std::size_t row_ = 0;
    std::size_t passed_ = 0;  // of the LFs that the next record begins with
    // What is left of each.
    std::string_view written_, parsed_;
};

}  // namespace parasol
