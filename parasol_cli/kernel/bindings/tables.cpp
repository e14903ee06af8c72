// Writes the columns of an Arrow table as lines of CSV. Arrow's own writer takes several times as
// long, and puts every text in quotes.
#include <nanobind/stl/pair.h>

#include <algorithm>
#include <cstring>
#include <deque>
#include <string>

#include "bindings/bindings.hpp"
#include "records/scanner.hpp"

namespace parasol {
namespace {

// A Python buffer, seen as an array. None is an absent one.
template <typename Value>
class Array {
public:
    explicit Array(nb::handle buffer) {
        if (!buffer.is_none() && PyObject_GetBuffer(buffer.ptr(), &view_, PyBUF_SIMPLE) != 0)
            throw nb::python_error();
    }
    Array(const Array&) = delete;
    ~Array() { PyBuffer_Release(&view_); }

    bool is_present() const { return view_.obj != nullptr; }
    std::string_view bytes() const {
        return {static_cast<const char*>(view_.buf), static_cast<std::size_t>(view_.len)};
    }
    Value at(std::size_t place) const {
        if (place >= bytes().size() / sizeof(Value)) throw std::out_of_range("an array is short");
        Value value;
        std::memcpy(&value, bytes().data() + place * sizeof(Value), sizeof(Value));
        return value;
    }

private:
    Py_buffer view_{};
};

// Cells are short, and for them std::string's own append takes several times as long.
class Lines {
public:
    explicit Lines(std::size_t expected_size) : bytes_(expected_size, '\0') {}

    std::string_view text() const { return {bytes_.data(), size_}; }

    // `readable` is how many bytes may be read from the cell's start.
    void add_cell(std::string_view cell, std::size_t readable) {
        char* to = room_for(cell.size());
        if (cell.size() <= short_cell && readable >= short_cell) {
            std::memcpy(to, cell.data(), short_cell);
        } else {
            std::ranges::copy(cell, to);
        }
        end_cell(to + cell.size());
    }
    void add_quoted_cell(std::string_view cell) {
        char* to = room_for(2 * cell.size() + 2);
        *to++ = '"';
        for (std::size_t quote; (quote = cell.find('"')) != cell.npos;) {
            to = std::copy_n(cell.data(), quote + 1, to);
            *to++ = '"';
            cell.remove_prefix(quote + 1);
        }
        to = std::ranges::copy(cell, to).out;
        *to++ = '"';
        end_cell(to);
    }
    void end_row() { bytes_[size_ - 1] = '\n'; }

private:
    static constexpr std::size_t short_cell = 32;

    char* room_for(std::size_t cell_size) {
        const std::size_t needed = size_ + cell_size + short_cell + 1;
        if (needed > bytes_.size()) bytes_.resize(2 * needed);
        return bytes_.data() + size_;
    }
    void end_cell(char* end) {
        *end = ',';
        size_ = end + 1 - bytes_.data();
    }

    std::string bytes_;
    std::size_t size_ = 0;
};

bool needs_quotes(std::string_view cell, std::size_t readable) {
    const auto is_special = [](auto byte) {
        return (byte == ',') | (byte == '"') | (byte == '\n') | (byte == '\r');
    };
    return Scanner(cell, readable - cell.size()).take_until(is_special).size() < cell.size();
}

// tables.pyi describes the parts.
class Column {
public:
    explicit Column(nb::handle parts)
        : data_(parts[0]),
          starts_(parts[1]),
          may_need_quotes_(nb::cast<bool>(parts[2])),
          codes_(parts[3]),
          lists_(parts[4]) {}

    void write_row(std::size_t row, Lines& lines) const {
        if (!lists_.is_present()) return write_value(row, lines);
        const std::size_t first = lists_.at(row), last = lists_.at(row + 1);
        if (first >= last) lines.add_cell({}, 0);
        for (std::size_t place = first; place < last; ++place) write_value(place, lines);
    }

private:
    [[gnu::always_inline]] void write_value(std::size_t place, Lines& lines) const {
        if (codes_.is_present()) {
            const std::int32_t code = codes_.at(place);
            if (code < 0) return lines.add_cell({}, 0);
            place = code;
        }
        const std::size_t start = starts_.at(place);
        const std::string_view rest = data_.bytes().substr(start);
        const std::string_view cell = rest.substr(0, starts_.at(place + 1) - start);
        if (may_need_quotes_ && needs_quotes(cell, rest.size())) return lines.add_quoted_cell(cell);
        lines.add_cell(cell, rest.size());
    }

    Array<char> data_;
    Array<std::uint64_t> starts_;
    bool may_need_quotes_;
    Array<std::int32_t> codes_;
    Array<std::uint64_t> lists_;
};

std::pair<nb::object, std::size_t> csv_lines(nb::list given, std::size_t row, std::size_t rows,
                                             std::size_t size) {
    std::deque<Column> columns;
    for (nb::handle parts : given) columns.emplace_back(parts);
    if (columns.empty()) throw nb::value_error("no columns");
    Lines lines(size + size / 8);
    {
        nb::gil_scoped_release released;
        for (; row < rows && lines.text().size() < size; ++row) {
            for (const Column& column : columns) column.write_row(row, lines);
            lines.end_row();
        }
    }
    return {bytes_of(lines.text()), row};
}

}  // namespace

void bind_tables(nb::module_& module) { module.def("csv_lines", csv_lines); }

}  // namespace parasol
