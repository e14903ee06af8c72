// The ways to fill a table from text. The text must outlive the table.
#pragma once

#include "columns/cell_table.hpp"

namespace parasol {

// Reads rows of cells, leaving out blank rows and copies of the header. It stops before a row with
// a stray quote, which decoding/cells.py makes sense of, and returns the number of bytes used.
std::size_t read_delimited(CellTable& table, std::string_view text, std::size_t first_line,
                           char delimiter, std::span<const std::string> header);

// Adds to the table, or reports, a row that a reader cannot make sense of.
using ReadOddRow = std::function<void(std::size_t line, std::string_view text)>;

// Reads the lines below @data as Weka does.
void read_arff(CellTable& table, std::string_view text, std::size_t first_line,
               const ReadOddRow& read_odd_row);

}  // namespace parasol
