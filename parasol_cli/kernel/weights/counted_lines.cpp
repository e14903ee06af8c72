#include "weights/counted_lines.hpp"

#include "label/line_walk.hpp"
#include "parse/tokens.hpp"
#include "weights/parsing.hpp"

namespace parasol {

CountedLines::CountedLines(std::string_view text) {
    bare_.reserve(text.size());
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        add_line(text.substr(start, end - start));
        if (end < text.size()) bare_.push_back('\n');
        start = end + 1;
    }
}

void CountedLines::add_line(std::string_view line) {
    const auto start = std::ranges::find_if_not(line, is_white_space);
    const auto end = std::find_if(start, line.end(), is_white_space);
    const std::string_view word(start, end);
    const auto count = word.empty() ? Count{0} : parse_weight(word);
    if (!count) bad_lines_.push_back({counts_.size(), why_no_weight(word)});
    starts_.push_back(bare_.size());
    counts_.push_back(count.value_or(0));
    // One space or tab follows the count. Any more are the line's own, as in a stack trace.
    if (counts_.back() && end != line.end()) bare_.append(end + 1, line.end());
}

std::size_t CountedLines::weigh(Block& block, std::size_t first_row, std::size_t offset) const {
    std::size_t rows_left = block.lines().size();
    if (first_row + rows_left != block.transactions().size())
        throw std::logic_error("the block must hold the lines of the new rows");
    const std::string_view rest = bare().substr(offset);
    auto line_start = std::ranges::lower_bound(starts_, offset);
    for (LineWalk walk(block, rest, rest); rows_left > 0;) {
        const auto [lines, row] = walk.next().value();
        if (!row) continue;
        const auto start = static_cast<std::size_t>(lines.data() - bare_.data());
        while (*line_start < start) ++line_start;
        block.weigh(first_row + *row, counts_[line_start - starts_.begin()]);
        offset = std::min(start + lines.size() + 1, bare_.size());
        --rows_left;
    }
    return offset;
}

}  // namespace parasol
