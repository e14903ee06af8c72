#include "columns/cell_table.hpp"

#include "columns/lists.hpp"

namespace parasol {
namespace {

std::string_view first_characters(std::string_view text, std::size_t count) {
    const auto is_one_too_many = [&](char byte) { return (byte & 0xc0) != 0x80 && count-- == 0; };
    return {text.begin(), std::ranges::find_if(text, is_one_too_many)};
}

}  // namespace

CellTable::CellTable(std::vector<Column> columns, FlagMeanings& flags, Report malformed)
    : columns_(std::move(columns)),
      flags_after_(width()),
      flags_(flags),
      malformed_(std::move(malformed)) {
    std::size_t run = 0;
    for (std::size_t place = width(); place--;) {
        const bool is_flag = columns_[place].is_flag && !columns_[place].field_prefix;
        flags_after_[place] = is_flag ? run : 0;
        run = is_flag ? run + 1 : 0;
    }
}

void CellTable::add_field(std::string_view item) {
    const std::size_t equals = item.find('=');
    std::size_t place = 0;
    if (equals != item.npos) {
        const Item name = names_.intern(item.substr(0, equals + 1));
        if (name == places_.size()) {
            const std::optional<Column> column = column_of_(item.substr(0, equals));
            places_.push_back(column ? width() : 0);
            if (column) columns_.push_back(*column);
        }
        place = places_.at(name);
    }
    add_cell(place, place ? item.substr(equals + 1) : item);
}

bool CellTable::add_flag(std::size_t place, std::string_view value) {
    const Column& column = columns_[place];
    const FlagMeanings::Meaning is_present = flags_.of(value);
    if (!is_present.has_value() && fault_.empty()) {
        fault_.append("'").append(first_characters(value, 40));
        fault_ += "' under '" + *column.prefix + "' is no quantity, nor a word for yes or no";
    }
    if (is_present == false && !column.field_prefix) return false;
    cells_.push_back({value, static_cast<std::uint32_t>(place), is_present == true});
    return true;
}

void CellTable::end_row(std::size_t line, std::string_view text) {
    if (!fault_.empty()) return reject_row(line, std::string(fault_));
    rows_.push_back({text, line, cells_.size()});
}

void CellTable::drop_row() {
    cells_.resize(first_cell(size()));
    fault_.clear();
}

void CellTable::reject_row(std::size_t line, std::string_view cause) {
    drop_row();
    malformed_(line, cause);
}

void CellTable::end_defaults() {
    defaults_.assign(cells_.begin() + first_cell(size()), cells_.end());
    drop_row();
}

void CellTable::add_sparse_cell(std::size_t column, std::string_view value) {
    // A cell that gives nothing must still take the place of its default.
    if (!add_cell(column, value)) cells_.push_back({{}, static_cast<std::uint32_t>(column)});
}

void CellTable::end_sparse_row(std::size_t line, std::string_view text) {
    const std::size_t row = size();
    end_row(line, text);
    if (row < size()) rows_[row].is_sparse = true;
}

Block::Load CellTable::load() const {
    std::size_t items = 0, bytes = 0;
    const auto count = [&](std::span<const Cell> cells, std::size_t times) {
        for (const Cell& cell : cells) {
            const Column& column = columns_[cell.column];
            // In a list, each element has a byte, and one more ends it.
            const std::size_t elements = column.separators ? (cell.value.size() + 1) / 2 : 1;
            const std::size_t prefix = column.prefix ? column.prefix->size() : 0;
            items += times * elements;
            bytes += times * (cell.value.size() + elements * prefix);
        }
    };
    count(cells_, 1);
    count(defaults_, std::ranges::count(rows_, true, &Row::is_sparse));
    return {size(), items, bytes};
}

std::size_t CellTable::add_to(Intake& intake, std::size_t row) const {
    Record items, fields;
    ListSplitter lists;
    for (; row < size() && !intake.full(); ++row) {
        items.clear();
        fields.clear();
        for_each_cell(row, [&](const Cell& cell) {
            const Column& column = columns_[cell.column];
            for (const std::string_view value : lists.values_of(cell.value, column.separators)) {
                if (column.prefix && cell.is_present)
                    items.add(*column.prefix, column.is_flag ? "" : value);
                if (column.field_prefix) fields.add(*column.field_prefix, value);
            }
        });
        items.add_range(fields, 0, fields.size());
        intake.take(items, rows_[row].text);
    }
    return row;
}

}  // namespace parasol
