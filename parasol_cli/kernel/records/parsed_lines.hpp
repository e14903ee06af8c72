// A run of lines that has been parsed, and waits to be added to blocks.
//
// Parsing comes first and apart, so that malformed lines are reported in order, and so that what
// the lines add to a block is known before a thread is asked to add them.
#pragma once

#include "parse/intake.hpp"
#include "records/line_parser.hpp"

namespace parasol {

class ParsedLines {
public:
    using MakeParser = std::unique_ptr<LineParser> (*)(const LineOptions&);

    // The text must outlive this.
    ParsedLines(std::string_view text, MakeParser make_parser, const LineOptions& options,
                std::size_t threads);

    // Every line that is not blank has a row.
    std::size_t size() const { return rows_.size(); }
    std::string_view line(std::size_t row) const { return rows_.at(row).line; }
    std::size_t lines_before(std::size_t row) const { return rows_.at(row).lines_before; }
    template <typename Visit>
    void for_each_item(std::size_t row, Visit visit) const {
        for (std::size_t item = rows_.at(row).first_item; item < rows_[row].last_item; ++item)
            visit(items_[item]);
    }
    // The rows that the kernel's parser has left to Python.
    std::span<const std::size_t> declined() const { return declined_; }
    // The most that the rows can add to a block, as their items stand.
    Block::Load load() const { return {rows_.size(), items_.size(), items_.total_bytes()}; }

    // These two settle a declined row: it has these items, or it is no transaction.
    void give_items(std::size_t row, const Record& items);
    void drop(std::size_t row) { rows_.at(row).state = State::dropped; }

    // Adds rows until the block is full or one is unsettled, and returns where it stopped.
    std::size_t add_to(Intake& intake, std::size_t row) const;

private:
    enum class State { parsed, unsettled, dropped };
    struct Row {
        std::string_view line;
        std::size_t lines_before;
        std::size_t first_item;
        std::size_t last_item;
        State state;
    };

    ParsedLines() = default;
    void parse(std::string_view text, LineParser& parser);
    void append(const ParsedLines& later);

    // Those of all the rows, end to end.
    Record items_;
    std::vector<Row> rows_;
    std::vector<std::size_t> declined_;
    std::size_t line_count_ = 0;
};

}  // namespace parasol
