// Most cells of a matrix say no, so its readers pass over runs such as "0,0,0," in one step.
#pragma once

#include "records/scanner.hpp"

namespace parasol {

// `cell` is the text just before the scanner, with its delimiter. Steps over at most `most` copies
// of it, and returns how many.
inline std::size_t skip_repeats(Scanner& text, std::string_view cell, std::size_t most) {
    // Where the cell repeats, the text equals itself one cell earlier.
    const std::string_view rest = text.rest().substr(0, most * cell.size());
    std::size_t same = 0;
    for (Word ours, earlier; same + sizeof(Word) <= rest.size(); same += sizeof(Word)) {
        std::memcpy(&ours, rest.data() + same, sizeof(Word));
        std::memcpy(&earlier, cell.data() + same, sizeof(Word));
        if (ours != earlier) {
            same += std::countr_zero(ours ^ earlier) / 8;
            break;
        }
    }
    while (same < rest.size() && rest[same] == cell.data()[same]) ++same;
    const std::size_t copies = same / cell.size();
    text.advance(copies * cell.size());
    return copies;
}

}  // namespace parasol
