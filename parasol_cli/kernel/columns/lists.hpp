// --split: the elements of a cell that holds a list.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace parasol {

class ListSplitter {
public:
    using Elements = std::span<const std::string_view>;

    // A cell is a bracketed list, or else is split at the first of the separators that it has.
    // The elements are stripped, none is empty, and they last until the next call.
    Elements split(std::string_view cell, std::string_view separators);
    // The same, or without separators the cell alone.
    Elements values_of(const std::string_view& cell, const std::optional<std::string>& separators) {
        return separators ? split(cell, *separators) : Elements(&cell, 1);
    }
    // Whether it is a flat list, tuple or set as Python, JSON, R or PostgreSQL writes one.
    bool is_bracketed(std::string_view cell) { return read_bracketed(cell); }

private:
    bool read_bracketed(std::string_view cell);
    std::string_view unescaped(std::string_view quoted);
    void add(std::string_view element);

    std::vector<std::string_view> elements_;
    // The elements that had escapes, end to end.
    std::string unescaped_;
};

}  // namespace parasol
