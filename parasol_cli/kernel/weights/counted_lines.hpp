// Lines that each start with a count, as `uniq -c` writes them: "     12 disk full".
// The counts are cut off before any parser sees the lines, and given to their rows afterwards.
#pragma once

#include "base/block.hpp"

namespace parasol {

class CountedLines {
public:
    struct BadLine {
        std::size_t lines_before;
        std::string cause;
    };

    explicit CountedLines(std::string_view text);

    // The same number of lines, without their counts. Those whose count is 0 or bad are blank.
    std::string_view bare() const { return bare_; }
    const std::vector<BadLine>& bad_lines() const { return bad_lines_; }

    // Weighs the rows from `first_row` on, which were parsed from the bare text from `offset` on.
    // The block must hold the lines of just those rows. Returns the offset for the next rows.
    std::size_t weigh(Block& block, std::size_t first_row, std::size_t offset) const;

private:
    void add_line(std::string_view line);

    std::string bare_;
    // For each line, where it starts in the bare text, and its count.
    std::vector<std::size_t> starts_;
    std::vector<Count> counts_;
    std::vector<BadLine> bad_lines_;
};

}  // namespace parasol
