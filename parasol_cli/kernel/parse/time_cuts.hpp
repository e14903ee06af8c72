// Which part of a line gives no items because it is a stamp.
//
// Checkpoints keep the items that are left, so a change here would split templates in two on a
// resume. That is why the first release's few forms stand here, apart from the table of forms, and
// why "PM" or "CET" after one of them stays a word, although it counts for the time.
#pragma once

#include "parse/time_format.hpp"

namespace parasol {

// With any brackets, quotes or "key=" around the stamp. It is empty if there is nothing to cut.
struct Cut {
    std::size_t start = 0;
    std::size_t end = 0;
};

// For a line whose own stamp is known. `given` is the --time-format, if any.
Cut cut_around(std::string_view line, Cut stamp, const std::optional<TimeFormat>& given);

// For any other line: the first thing that looks like a stamp.
Cut first_cut(std::string_view line, const std::optional<TimeFormat>& given);

}  // namespace parasol
