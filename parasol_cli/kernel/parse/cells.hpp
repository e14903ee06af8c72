// Turns rows of cells into transactions, and splits well-formed delimited text into such rows.
// Text with a stray quote or a malformed row is left to the csv module and decoding/cells.py.
#pragma once

#include <optional>
#include <string>

#include "parse/intake.hpp"

namespace parasol {

// For each column of a table, what its items start with, or nothing to leave the column out.
// Baskets have no such list.
using Prefixes = std::optional<std::vector<std::optional<std::string_view>>>;

struct CellRules {
    Prefixes prefixes;
    // Values that stand for none, such as "-". They give no item, though their row is not blank.
    std::vector<std::string_view> absent;
};

class RowBuilder {
public:
    RowBuilder(Intake& intake, const CellRules& columns) : intake_(intake), columns_(columns) {}

    void add_cell(std::string_view cell);
    // A row of empty cells is no transaction.
    void end_row(std::string_view line);

private:
    Intake& intake_;
    const CellRules& columns_;
    std::size_t column_ = 0;
    bool is_blank_ = true;
    Record record_;
};

// Whether every quoted cell closes properly and, if there is a header, no row repeats it or has a
// value past its last column.
bool is_well_formed(std::string_view text, char delimiter,
                    std::span<const std::string_view> header);

// Adds rows of well-formed text until the block is full, and returns the number of bytes used.
std::size_t add_delimited(Intake& intake, std::string_view text, char delimiter,
                          const CellRules& columns);

// The text with each CRLF and each lone CR turned into LF.
std::string with_lf_ends(std::string_view text);

}  // namespace parasol
