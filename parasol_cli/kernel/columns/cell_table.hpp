// Rows that have been cut into cells, and wait to become transactions or to be grouped.
//
// This serves the inputs whose cells are more than `name=value`: lists, matrices, ARFF and
// --group-by. The functions in readers.hpp fill a table on one thread, so that malformed rows are
// reported in order. Any thread can then add it to a block.
#pragma once

#include <deque>

#include "columns/column.hpp"
#include "columns/stripping.hpp"
#include "parse/intake.hpp"

namespace parasol {

// Tells Python what is wrong with the row at a line. It may throw.
using Report = std::function<void(std::size_t line, std::string_view cause)>;

class CellTable {
public:
    struct Cell {
        std::string_view value;
        std::uint32_t column;
        // False only for a flag that says no.
        bool is_present = true;
    };

    CellTable(std::vector<Column> columns, FlagMeanings& flags, Report malformed);

    std::size_t size() const { return rows_.size(); }
    std::size_t width() const { return columns_.size(); }
    const Column& column(std::size_t place) const { return columns_[place]; }
    std::size_t line(std::size_t row) const { return rows_[row].line; }
    // The most that the rows can add to a block.
    Block::Load load() const;

    // Copies a text that would not outlive the table.
    std::string_view keep(std::string_view text) { return kept_.emplace_back(text); }
    // Adds a stripped cell to the open row. Returns false if it gives nothing, so that a reader may
    // pass over its copies in the next `flags_after(column)` columns.
    bool add_cell(std::size_t column, std::string_view value) {
        if (value.empty() || column >= width() || !columns_[column].is_used()) return false;
        if (columns_[column].is_flag) return add_flag(column, value);
        cells_.push_back({value, static_cast<std::uint32_t>(column)});
        return true;
    }
    std::size_t flags_after(std::size_t column) const {
        return column < flags_after_.size() ? flags_after_[column] : 0;
    }
    // `text` is the row as it was written.
    void end_row(std::size_t line, std::string_view text);
    void drop_row();
    void report(std::size_t row, std::string_view cause) const { malformed_(line(row), cause); }
    void reject_row(std::size_t line, std::string_view cause);

    // For records that name their own fields, as JSON lines do. A name gets a column of its own if
    // `column_of` gives one, and the first column takes the other fields whole, as `name=value`.
    using ColumnOf = std::function<std::optional<Column>(std::string_view name)>;
    void name_columns_by(ColumnOf column_of) { column_of_ = std::move(column_of); }
    void add_field(std::string_view item);

    // A sparse row lists only some cells, in ascending order, and has the defaults for the others.
    // This makes the open row's cells the defaults.
    void end_defaults();
    void add_sparse_cell(std::size_t column, std::string_view value);
    void end_sparse_row(std::size_t line, std::string_view text);

    // Visits a row's cells that are not empty.
    template <typename Visit>
    void for_each_cell(std::size_t row, Visit visit) const {
        std::span<const Cell> defaults(defaults_.data(),
                                       rows_[row].is_sparse ? defaults_.size() : 0);
        for (std::size_t place = first_cell(row); place < rows_[row].end; ++place) {
            const Cell& cell = cells_[place];
            for (; !defaults.empty() && defaults[0].column <= cell.column;
                 defaults = defaults.subspan(1)) {
                if (defaults[0].column < cell.column) visit(defaults[0]);
            }
            if (!cell.value.empty()) visit(cell);
        }
        for (const Cell& cell : defaults) visit(cell);
    }

    // Adds rows until the block is full, and returns where it stopped.
    std::size_t add_to(Intake& intake, std::size_t row) const;

private:
    struct Row {
        std::string_view text;
        std::size_t line;
        // Where its cells end.
        std::size_t end;
        bool is_sparse = false;
    };

    std::size_t first_cell(std::size_t row) const { return row ? rows_[row - 1].end : 0; }
    bool add_flag(std::size_t column, std::string_view value);

    std::vector<Column> columns_;
    std::vector<std::size_t> flags_after_;
    FlagMeanings& flags_;
    Report malformed_;
    ColumnOf column_of_;
    // The names of the fields so far, and the column of each.
    Dictionary names_;
    std::vector<std::size_t> places_;
    std::vector<Cell> cells_, defaults_;
    std::vector<Row> rows_;
    std::deque<std::string> kept_;
    // What is wrong with the open row, if anything.
    std::string fault_;
};

}  // namespace parasol
